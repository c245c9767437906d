/*
 * Links tree-sitter's WebAssembly build and its grammars into one memory. web-tree-sitter's own JavaScript does the
 * same, but takes longer to start than a file takes to parse. A test compares the trees of the two.
 *
 * The memory holds, in this order: the runtime's variables, the stack, the grammars, one text, and the heap.
 */
import { openWasm, type Needs, type WasmFile } from "./wasm-file.js";
import { RUNTIME_WASM, wasmPath } from "./wasm-path.js";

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

/** Asked every hundred steps. */
export type ShouldStop = (byteOffset: number, hasError: boolean) => boolean;

/** The parser reads through a buffer of 10 KB. Some scanners go back to the line's start at every token. */
const CHUNK_LENGTH = 2048;
const PAGE_BYTES = 65_536;
/** The runtime asks for twice this, and a buffer of that size makes V8 collect garbage twice at once. */
const INITIAL_PAGES = 256;
const MEMORY_IMPORT = "\x06memory\x02\x01";
const MAX_PAGES = 32_768;
const DATA_START = 1024;
const STACK_BYTES = 1024 * 1024;

export class Runtime {
  api!: TreeSitter;
  /** See flatten.wat. */
  flatten!: (...given: number[]) => number;
  private transferBuffer = 0;
  /** Views of the memory. They are replaced when it grows. */
  bytes!: Buffer;
  words!: Int32Array;
  halves!: Uint16Array;
  private readonly memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_PAGES });
  private readonly table: WebAssembly.Table;
  private readonly stackTop: number;
  private readonly stackPointer: WebAssembly.Global;
  /** 0 until the runtime has started, which would keep any other value for good. */
  private readonly heapStart = variable(0);
  /** The runtime's variables before its first allocation. */
  private pristine = new Uint8Array();
  private grammarsEnd: number;
  private exports: WebAssembly.Exports | undefined;
  private helpers: WebAssembly.Exports = {};
  /** Where the text being parsed lies, in 16-bit units. */
  private textStart = 0;
  private textEnd = 0;
  private shouldStop: ShouldStop = () => true;

  constructor(readonly file: WasmFile) {
    const { memoryBytes, tableSlots } = file.needs;
    this.stackTop = alignUp(DATA_START + memoryBytes, 16) + STACK_BYTES;
    this.grammarsEnd = this.stackTop;
    this.stackPointer = variable(this.stackTop);
    // Slot 0 is the null pointer.
    this.table = new WebAssembly.Table({ element: "anyfunc", initial: 1 + tableSlots });
    this.renewViews();
  }

  get hasStarted(): boolean {
    return this.exports !== undefined;
  }

  /** Only `reserve` may come before it. */
  start(module: WebAssembly.Module, helpers: WebAssembly.Module): void {
    const stackBottom = this.stackTop - STACK_BYTES;
    this.helpers = new WebAssembly.Instance(helpers, { env: { memory: this.memory } }).exports;
    this.flatten = this.helpers["flatten"] as Runtime["flatten"];
    this.exports = new WebAssembly.Instance(module, {
      env: { ...this.placement(DATA_START, 1), ...this.helpers, ...this.callbacks() },
      wasi_snapshot_preview1: this.helpers,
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
    // Without a language this returns at once, but has V8 compile the parser, if it must, while a grammar is read.
    this.parse(0, "", () => true);
  }

  /** The place of a grammar's data, for good. */
  reserve({ memoryBytes, memoryAlignment }: Needs): Uint8Array {
    const base = alignUp(this.grammarsEnd, memoryAlignment);
    this.grammarsEnd = alignUp(base + memoryBytes, 16);
    this.makeRoomAt(this.grammarsEnd);
    return this.bytes.subarray(base, base + memoryBytes);
  }

  /** Returns the grammar's exports. */
  link(module: WebAssembly.Module, { tableSlots }: Needs, base: number): WebAssembly.Exports {
    this.emptyHeapAt(this.grammarsEnd);
    const env = this.placement(base, this.table.grow(tableSlots));
    env["__assert_fail"] = this.helpers["__assert_fail"]!;
    const addresses: Record<string, WebAssembly.Global> = {};
    const symbol = (name: string): WebAssembly.ExportValue => this.exports![name] ?? own[name] ?? crash(name);
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      if (from.startsWith("GOT.")) addresses[name] = variable(0);
      else env[name] ??= this.exports![name] ?? ((...args: unknown[]) => (symbol(name) as Function)(...args));
    }
    const imports = { env, wasi_snapshot_preview1: env, "GOT.mem": addresses, "GOT.func": addresses };
    const own = new WebAssembly.Instance(module, imports).exports;
    for (const [name, address] of Object.entries(addresses)) address.value = this.addressOf(symbol(name), base);
    initialize(own);
    // What its constructors allocated stays.
    this.grammarsEnd = alignUp(this.allocate(PAGE_BYTES), 16);
    return own;
  }

  /** It lasts until the next parse. */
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

  /** Frees all that the last parse took, however it ended: the allocator forgets that it ever ran. */
  private emptyHeapAt(address: number): void {
    const start = alignUp(address, 16);
    this.makeRoomAt(start);
    this.bytes.set(this.pristine, DATA_START);
    // Some scanners read their state before they set it. It lies here, and must not depend on an earlier text.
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

/** With a smaller memory than it asks for. */
export function openRuntime(): WasmFile {
  const file = openWasm(wasmPath(RUNTIME_WASM));
  const at = Buffer.from(file.code.buffer).indexOf(`${MEMORY_IMPORT}\x80\x04`, 0, "latin1");
  if (at < 0) throw new Error("tree-sitter's runtime is not the expected one");
  file.code.set([0x80, INITIAL_PAGES / 128], at + MEMORY_IMPORT.length);
  return file;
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
