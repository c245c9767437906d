/*
 * Links tree-sitter's WebAssembly build and its grammars into one memory. web-tree-sitter's own JavaScript does the
 * same, but takes longer to start than a file takes to parse. A test compares the trees of the two.
 *
 * The memory holds, in this order: the runtime's variables, the stack, the grammars, one text, and the heap.
 */
import type { WasmFile } from "./wasm-file.js";

/** The exports that we call. Those that end in `_wasm` pass nodes and pairs through the transfer buffer. */
export interface TreeSitter {
  malloc: (bytes: number) => number;
  ts_init: () => number;
  ts_parser_new_wasm: () => void;
  ts_parser_set_language: (parser: number, language: number) => number;
  ts_parser_parse_wasm: (parser: number, buffer: number, oldTree: 0, ranges: 0, rangeCount: 0) => number;
  ts_tree_root_node_wasm: (tree: number) => void;
  ts_node_child_count_wasm: (tree: number) => number;
  ts_node_child_wasm: (tree: number, index: number) => void;
  ts_node_end_index_wasm: (tree: number) => number;
}

/** The parser calls it after every hundred steps, and gives up if it returns true. */
export type ShouldStop = (byteOffset: number, hasError: boolean) => boolean;

/**
 * How many characters the parser is handed at a time. Its buffer holds 5,000, but some scanners go back to the start of
 * the line at every token and are then handed a whole chunk again, so a smaller one is quicker.
 */
const CHUNK_LENGTH = 2048;
const PAGE_BYTES = 65_536;
/** The least memory that the runtime accepts. */
const INITIAL_PAGES = 512;
const MAX_PAGES = 32_768;
const DATA_START = 1024;
const STACK_BYTES = 1024 * 1024;
/** What the runtime and the grammars import only to log, or to say why they abort. */
const UNSUPPORTED = Object.fromEntries(
  [
    "fd_write",
    "fd_seek",
    "fd_close",
    "_abort_js",
    "__assert_fail",
    "tree_sitter_log_callback",
    "tree_sitter_query_progress_callback",
  ].map((name) => [name, () => crash(`it called ${name}`)]),
);

export class Runtime {
  readonly api: TreeSitter;
  /** See flatten.wat. */
  readonly flatten: (...given: number[]) => number;
  private readonly transferBuffer: number;
  /** Views of the memory. They are replaced when it grows. */
  bytes!: Buffer;
  words!: Int32Array;
  halves!: Uint16Array;
  private readonly memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_PAGES });
  private readonly table: WebAssembly.Table;
  private readonly stackTop: number;
  private readonly stackPointer: WebAssembly.Global;
  /** Where the allocator starts the heap. It must be 0 while the runtime starts, which would otherwise copy the value. */
  private readonly heapStart = variable(0);
  /** The runtime's variables before its first allocation. */
  private readonly pristine: Uint8Array;
  private grammarsEnd: number;
  private readonly exports: WebAssembly.Exports;
  /** Where the text being parsed lies, in 16-bit units. */
  private textStart = 0;
  private textEnd = 0;
  private shouldStop: ShouldStop = () => true;

  constructor({ module, memoryBytes, tableSlots }: WasmFile, flatten: WebAssembly.Module) {
    this.stackTop = alignUp(DATA_START + memoryBytes, 16) + STACK_BYTES;
    this.grammarsEnd = this.stackTop;
    this.stackPointer = variable(this.stackTop);
    // Slot 0 is the null pointer.
    this.table = new WebAssembly.Table({ element: "anyfunc", initial: 1 + tableSlots });
    this.renewViews();
    const stackBottom = this.stackTop - STACK_BYTES;
    const { exports } = new WebAssembly.Instance(flatten, { env: { memory: this.memory } });
    this.flatten = exports["flatten"] as Runtime["flatten"];
    this.exports = new WebAssembly.Instance(module, {
      env: { ...this.placement(DATA_START, 1), ...UNSUPPORTED, ...this.callbacks() },
      wasi_snapshot_preview1: UNSUPPORTED,
      "GOT.mem": {
        __stack_low: variable(stackBottom),
        __stack_high: variable(this.stackTop),
        __heap_base: this.heapStart,
      },
    }).exports;
    initialize(this.exports);
    this.api = this.exports as unknown as TreeSitter;
    this.transferBuffer = this.api.ts_init();
    this.pristine = new Uint8Array(this.bytes.subarray(DATA_START, stackBottom));
  }

  /** Gives a grammar its place in the memory, for good. `span` is where its data lies. */
  link(grammar: WasmFile): { exports: WebAssembly.Exports; span: [start: number, end: number] } {
    const { module, memoryBytes, memoryAlignment, tableSlots } = grammar;
    const base = alignUp(this.grammarsEnd, memoryAlignment);
    const end = base + memoryBytes;
    this.emptyHeapAt(end);
    // An earlier parse may have used this memory, and the grammar takes its variables to start at zero.
    this.bytes.fill(0, base, end);
    const env: WebAssembly.ModuleImports = { ...this.placement(base, this.table.grow(tableSlots)), ...UNSUPPORTED };
    const addresses: Record<string, WebAssembly.Global> = {};
    const symbol = (name: string): WebAssembly.ExportValue => this.exports[name] ?? own[name] ?? crash(name);
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      if (from.startsWith("GOT.")) addresses[name] = variable(0);
      else env[name] ??= this.exports[name] ?? ((...args: unknown[]) => (symbol(name) as Function)(...args));
    }
    const imports = { env, wasi_snapshot_preview1: env, "GOT.mem": addresses, "GOT.func": addresses };
    const own = new WebAssembly.Instance(module, imports).exports;
    for (const [name, address] of Object.entries(addresses)) address.value = this.addressOf(symbol(name), base);
    initialize(own);
    // The grammar's constructors may have allocated memory. It must outlast every parse, so the heap now starts after it.
    this.grammarsEnd = alignUp(this.allocate(PAGE_BYTES), 16);
    return { exports: own, span: [base, end] };
  }

  /** The address of fresh memory, which lasts until the next parse. */
  allocate(bytes: number): number {
    return this.api.malloc(bytes) || crash("out of memory");
  }

  /** The address of the tree, which lasts until the next call; or 0 if the parser was stopped. */
  parse(language: number, text: string, shouldStop: ShouldStop): number {
    const { api } = this;
    this.textStart = this.grammarsEnd >>> 1;
    this.textEnd = this.textStart + text.length;
    this.shouldStop = shouldStop;
    this.emptyHeapAt(2 * this.textEnd);
    this.bytes.write(text, this.grammarsEnd, "utf16le");
    api.ts_parser_new_wasm();
    const [parser, inputBuffer] = this.words.subarray(this.transferBuffer >>> 2);
    if (!api.ts_parser_set_language(parser!, language)) {
      throw new Error(`this tree-sitter cannot run a grammar of ABI version ${this.words[language >>> 2]}`);
    }
    return api.ts_parser_parse_wasm(parser!, inputBuffer!, 0, 0, 0);
  }

  /** Frees all that the last parse took, however it ended, by putting the allocator's variables back as they were. */
  private emptyHeapAt(address: number): void {
    const start = alignUp(address, 16);
    this.makeRoomAt(start);
    this.bytes.set(this.pristine, DATA_START);
    // Some grammars' scanners read their state before they set it. That state is allocated at the start of the heap,
    // so clearing it keeps one parse from affecting the next.
    this.bytes.fill(0, start, start + PAGE_BYTES);
    this.heapStart.value = start;
    this.stackPointer.value = this.stackTop;
  }

  private makeRoomAt(address: number): void {
    const end = address + 2 * PAGE_BYTES;
    if (end > this.bytes.length && !this.growTo(end)) crash("out of memory");
  }

  private placement(memoryBase: number, tableBase: number): WebAssembly.ModuleImports {
    return {
      memory: this.memory,
      __indirect_function_table: this.table,
      __stack_pointer: this.stackPointer,
      __memory_base: memoryBase,
      __table_base: tableBase,
    };
  }

  private callbacks(): WebAssembly.ModuleImports {
    return {
      tree_sitter_parse_callback: (buffer: number, index: number, _row: number, _column: number, length: number) => {
        this.words[length >>> 2] = this.copyChunk(index, buffer);
      },
      tree_sitter_progress_callback: (offset: number, hasError: number) => this.shouldStop(offset, hasError !== 0),
      emscripten_resize_heap: (bytes: number) => this.growTo(bytes >>> 0),
    };
  }

  /** Returns the chunk's length. It never ends in the middle of a surrogate pair. */
  private copyChunk(index: number, buffer: number): number {
    const { halves, textEnd } = this;
    const start = Math.min(this.textStart + index, textEnd);
    const cut = start + CHUNK_LENGTH;
    const end = cut >= textEnd ? textEnd : cut + Number((halves[cut - 1]! & 0xfc00) === 0xd800);
    halves.copyWithin(buffer >>> 1, start, end);
    return end - start;
  }

  private addressOf(symbol: WebAssembly.ExportValue, base: number): number {
    return symbol instanceof WebAssembly.Global ? base + Number(symbol.value) : this.table.grow(1, symbol);
  }

  private growTo(bytes: number): boolean {
    const pages = this.bytes.length / PAGE_BYTES;
    const needed = Math.ceil(bytes / PAGE_BYTES);
    try {
      this.memory.grow(Math.max(needed, Math.min(Math.ceil(pages * 1.25), MAX_PAGES)) - pages);
    } catch {
      return false;
    }
    this.renewViews();
    return true;
  }

  private renewViews(): void {
    const { buffer } = this.memory;
    this.bytes = Buffer.from(buffer);
    this.words = new Int32Array(buffer);
    this.halves = new Uint16Array(buffer);
  }
}

function initialize(exports: WebAssembly.Exports): void {
  for (const step of ["__wasm_apply_data_relocs", "__wasm_call_ctors"]) (exports[step] as (() => void) | undefined)?.();
}

function variable(value: number): WebAssembly.Global {
  return new WebAssembly.Global({ value: "i32", mutable: true }, value);
}

function alignUp(address: number, alignment: number): number {
  return Math.ceil(address / alignment) * alignment;
}

function crash(cause: string): never {
  throw new WebAssembly.RuntimeError(`tree-sitter cannot go on: ${cause}`);
}
