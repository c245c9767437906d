import { isAbsolute } from "node:path";
import { parserFor, type Parser } from "./parser.js";
import { Runtime } from "./runtime.js";
import { hasError, readTree } from "./tree-reader.js";
import type { Fault, SyntaxTree, Vocabulary } from "./tree.js";
import { compileRuntime, preventHangAtExit } from "./v8-flags.js";
import { readVocabulary } from "./vocabulary.js";
import { flattenCode, openWasm } from "./wasm-file.js";

export interface Grammar {
  vocabulary: Vocabulary;
  /** Throws `Unmeasurable` once `deadline`, a `Date.now()` time, has passed. */
  parse: (text: string, deadline?: number) => SyntaxTree;
  /** Whether the text parses without a fault. It gives up at the first, and so costs less than `parse`. */
  accepts: (text: string, deadline?: number) => boolean;
}

const RUNTIME_WASM = "web-tree-sitter/web-tree-sitter.wasm";

const grammars = new Map<string, Grammar>();
let shared: Promise<Runtime> | undefined;

export async function loadGrammar(specifier: string): Promise<Grammar> {
  const runtime = await (shared ??= startRuntime());
  if (!grammars.has(specifier)) grammars.set(specifier, linkGrammar(runtime, specifier));
  return grammars.get(specifier)!;
}

async function startRuntime(): Promise<Runtime> {
  const flatten = await flattenCode();
  preventHangAtExit();
  return compileRuntime(() => new Runtime(openWasm(RUNTIME_WASM), new WebAssembly.Module(flatten)));
}

function linkGrammar(runtime: Runtime, specifier: string): Grammar {
  const { exports, span } = runtime.link(openWasm(specifier));
  const name = Object.keys(exports).find((key) => /^tree_sitter_(?!.*external_scanner_)\w+$/.test(key));
  if (name === undefined) throw new Error(`${specifier} exports no tree-sitter language`);
  const language = (exports[name] as () => number)();
  const parser = parserFor(runtime, language);
  return grammarAt(runtime, language, isAbsolute(specifier) ? startingAfresh(parser, runtime, span) : parser);
}

/** Resets a user's grammar before each parse: its scanner may have kept a pointer into the heap, which is emptied. */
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
    // If the parser stalls, take an empty tree: `droppedTail` then reports the whole text as not parsed.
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
