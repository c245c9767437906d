import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadGrammar } from "../../../analyzers/parser/grammar.js";
import { wasmPath } from "../../../analyzers/parser/wasm-file.js";
import { folderWith } from "../../project/files/temporary-folder.js";

const grammarOf = (name: string) => `@repomix/tree-sitter-wasms/out/tree-sitter-${name}.wasm`;
const JAVASCRIPT = readFileSync(wasmPath(grammarOf("javascript")));
/** `program`, `expression_statement`, `identifier` and `;`. */
const STATEMENT = { size: 4, faults: [] };

function saved(bytes: Uint8Array | string) {
  const path = join(folderWith(), "grammar.wasm");
  writeFileSync(path, bytes);
  return path;
}

test("grammars that are asked for at once all work, a large one first", async () => {
  const [cpp, javascript] = await Promise.all([loadGrammar(grammarOf("cpp")), loadGrammar(grammarOf("javascript"))]);
  expect(cpp.accepts("template <class T> T f(T a) { return a; }")).toBe(true);
  expect(javascript.parse("a;")).toMatchObject(STATEMENT);
});

test("a text that outgrows the memory parses, and so does the next", async () => {
  const grammar = await loadGrammar(grammarOf("javascript"));
  const tree = grammar.parse("a;\n".repeat(300_000));
  expect([tree.size, tree.faults, tree.row.at(-1)]).toEqual([1 + 3 * 300_000, [], 299_999]);
  expect(grammar.parse("a;")).toMatchObject(STATEMENT);
});

test.each([
  ["text", "not a grammar", "is damaged or is not WebAssembly"],
  ["nothing", "", "is damaged or is not WebAssembly"],
  ["an empty module", "\0asm\x01\0\0\0", "no dylink.0 section"],
  ["half a grammar", JAVASCRIPT.subarray(0, JAVASCRIPT.length / 2), "is damaged or is not WebAssembly"],
  [
    "no language",
    Buffer.from(JAVASCRIPT.toString("latin1").replace("tree_sitter_javascript", "tree_seller_javascript"), "latin1"),
    "exports no tree-sitter language",
  ],
])("a file with %s is refused with the cause, and later grammars load", async (_, content, cause) => {
  await expect(loadGrammar(saved(content))).rejects.toThrow(cause);
  expect((await loadGrammar(saved(JAVASCRIPT))).parse("a;")).toMatchObject(STATEMENT);
});

test("a scanner that starts uninitialized reads a text the same, whatever came before", async () => {
  const grammar = await loadGrammar(grammarOf("swift"));
  const text = 'let a = #"b"#\n';
  for (let length = 0; length < 40_000; length += 997) {
    grammar.parse(`// ${"\uffff".repeat(length)}\n${"f(1)\n".repeat(length % 50)}`);
    expect(grammar.parse(text).faults, `after ${length}`).toEqual([]);
  }
});
