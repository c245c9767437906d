import { isAbsolute } from "node:path";
import { moduleOf } from "./machine-code.js";
import { parserFor, type Parser } from "./parser.js";
import { openRuntime, Runtime } from "./runtime.js";
import { hasError, readTree } from "./tree-reader.js";
import type { Fault, SyntaxTree, Vocabulary } from "./tree.js";
import { readVocabulary } from "./vocabulary.js";
import { openWasm, readData, readDataAside } from "./wasm-file.js";
import { helpersCode, wasmPath } from "./wasm-path.js";

export interface Grammar {
  vocabulary: Vocabulary;
  /** Throws `Unmeasurable` once `deadline`, a `Date.now()` time, has passed. */
  parse: (text: string, deadline?: number) => SyntaxTree;
  /** Whether the text parses without a fault. It gives up at the first, and so costs less than `parse`. */
  accepts: (text: string, deadline?: number) => boolean;
}

const WORTH_A_THREAD_BYTES = 2_000_000;

const grammars = new Map<string, Promise<Grammar>>();
let shared: Runtime | undefined;
let loading: Promise<unknown> = Promise.resolve();

/** `batchBytes` is how much code is to be parsed. That of the first call holds for the process. */
export function loadGrammar(specifier: string, batchBytes = 0): Promise<Grammar> {
  let grammar = grammars.get(specifier);
  if (!grammar) {
    // One at a time: nothing may use the memory while another thread fills it.
    grammars.set(specifier, (grammar = loading.then(() => createGrammar(specifier, batchBytes))));
    loading = grammar.catch(() => {});
  }
  return grammar;
}

async function createGrammar(specifier: string, batchBytes: number): Promise<Grammar> {
  const runtime = (shared ??= new Runtime(openRuntime()));
  const file = openWasm(wasmPath(specifier));
  const place = runtime.reserve(file.needs);
  const span: [number, number] = [place.byteOffset, place.byteOffset + place.length];
  const isAside = !runtime.hasStarted && place.length > WORTH_A_THREAD_BYTES;
  const reading = isAside ? readDataAside(file, place) : readData(file, place);
  let module: WebAssembly.Module;
  try {
    if (!runtime.hasStarted) await start(runtime, batchBytes);
    module = moduleOf(file);
  } finally {
    await reading;
  }
  const exports = runtime.link(module, file.needs, span[0]);
  const name = Object.keys(exports).find((key) => /^tree_sitter_(?!.*external_scanner_)\w+$/.test(key));
  if (name === undefined) throw new Error(`${file.path} exports no tree-sitter language`);
  const language = (exports[name] as () => number)();
  const parser = parserFor(runtime, language);
  return grammarAt(runtime, language, isAbsolute(specifier) ? startingAfresh(parser, runtime, span) : parser);
}

async function start(runtime: Runtime, batchBytes: number): Promise<void> {
  const helpers = await helpersCode();
  runtime.start(moduleOf(runtime.file, batchBytes), moduleOf(helpers, batchBytes));
}

/** The scanner of a user's grammar may keep a pointer into the heap, which does not outlast a parse. */
function startingAfresh(parser: Parser, runtime: Runtime, [start, end]: [number, number]): Parser {
  const data = new Uint8Array(runtime.bytes.subarray(start, end));
  return (...given) => {
    runtime.bytes.set(data, start);
    return parser(...given);
  };
}

function grammarAt(runtime: Runtime, language: number, parser: Parser): Grammar {
  const vocabulary = readVocabulary(runtime, language);
  const parse = (text: string, deadline = Infinity): SyntaxTree => {
    // Where the parser stalls, the whole text is the dropped tail of an empty tree.
    const tree = parser(text, deadline, false) || parser("", deadline, false);
    const tail = droppedTail(runtime, tree, text);
    const copy = readTree(runtime, tree, text, [language, vocabulary]);
    copy.faults.push(...tail);
    return copy;
  };
  const accepts = (text: string, deadline = Infinity): boolean => {
    const tree = parser(text, deadline, true);
    return tree !== 0 && !hasError(runtime, tree) && droppedTail(runtime, tree, text).length === 0;
  };
  return { vocabulary, parse, accepts };
}

/** A grammar may take a bad spot for the end of the file, and drop what follows without an error. */
function droppedTail({ api }: Runtime, tree: number, text: string): Fault[] {
  api.ts_tree_root_node_wasm(tree);
  const children = api.ts_node_child_count_wasm(tree);
  if (children > 0) api.ts_node_child_wasm(tree, children - 1);
  const start = children > 0 ? api.ts_node_end_index_wasm(tree) : 0;
  if (!/\w/.test(text.slice(start))) return [];
  const row = text.slice(0, start).split("\n").length - 1;
  const endRow = row + text.slice(start).trimEnd().split("\n").length - 1;
  return [{ node: 0, missing: true, start, end: text.length, row, endRow }];
}
