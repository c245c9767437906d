import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Language as WasmLanguage, Parser, type TreeCursor } from "web-tree-sitter";
import { describe, expect, test } from "vitest";
import { languageEntries } from "../../../analyzers/registry.js";
import { loadGrammar } from "../../../analyzers/parser/grammar.js";
import type { SyntaxTree } from "../../../analyzers/parser/tree.js";

const original = createRequire(import.meta.url).resolve;

const FIXTURES = ["fixtures/equivalent", "fixtures/cases"].flatMap((folder) =>
  readdirSync(folder).map((name) => `${folder}/${name}`),
);

/** Tokens are packed differently when they are long, far apart, or hold line ends. */
function variantsOf(text: string): string[] {
  return [
    text,
    "",
    text.replaceAll("other", "öther 😀𠮷").replaceAll("total", "tötal𠮷"),
    text.replaceAll("\n", "\n".repeat(17)).replaceAll(", ", ",".padEnd(300)).replaceAll("box", "x".repeat(5000)),
    text.replaceAll("\n", " /* a */ // b\n # c\n"),
    `\ufeff${text.replaceAll("\n", "\r\n").replaceAll("  ", "\t").replaceAll("other", "o\ufeff\ud7ff\ue000r")}`,
    text.replaceAll(")", ""),
    text.replaceAll(";", ""),
    text.replaceAll("=", "= § \0 ="),
    text.slice(0, text.length / 2),
    text.slice(text.length / 2),
  ];
}

function ourNodes(tree: SyntaxTree): string[] {
  const { types, named, fields } = tree.vocabulary;
  return Array.from(tree.type, (type, node) => {
    const place = [tree.parent, tree.after, tree.start, tree.end, tree.row, tree.endRow].map((array) => array[node]);
    // The cursor calls every type without a name so.
    return [types[type] || "ERROR", named[type], fields[tree.field[node]!], ...place].join();
  });
}

function cursorNodes(cursor: TreeCursor, nodes: string[] = [], parent = -1): string[] {
  do {
    const node = nodes.push("") - 1;
    const kind = [cursor.nodeType, cursor.nodeIsNamed, cursor.currentFieldName];
    const place = [cursor.startIndex, cursor.endIndex, cursor.startPosition.row, cursor.endPosition.row];
    if (cursor.gotoFirstChild()) {
      cursorNodes(cursor, nodes, node);
      cursor.gotoParent();
    }
    nodes[node] = [...kind, parent, nodes.length, ...place].join();
  } while (cursor.gotoNextSibling());
  return nodes;
}

/** The built-in languages that have a grammar. An earlier test file in this process may have registered others. */
const LANGUAGES = languageEntries().filter(({ id }) => id !== "jupyter" && existsSync(`analyzers/languages/${id}`));

describe.each(LANGUAGES)("$id", (entry) => {
  test("reads the same tree from memory as a cursor walks, and sees the same faults", async () => {
    const { grammar: specifier } = (await entry.load()).default as { grammar: string };
    const grammar = await loadGrammar(specifier);
    await Parser.init();
    const parser = new Parser().setLanguage(await WasmLanguage.load(original(specifier)));
    const files = FIXTURES.filter((path) => entry.extensions.some((extension) => path.endsWith(extension)));
    expect(files).not.toEqual([]);
    for (const variant of files.flatMap((path) => variantsOf(readFileSync(path, "utf8")))) {
      // How web-tree-sitter reads a `#` in Swift depends on what its memory held before.
      const text = entry.id === "swift" ? variant.replaceAll("#", "") : variant;
      const [ours, theirs] = [grammar.parse(text), parser.parse(text)!];
      expect(ourNodes(ours)).toEqual(cursorNodes(theirs.walk()));
      const isFaulty = theirs.rootNode.hasError || /\w/.test(text.slice(theirs.rootNode.lastChild?.endIndex));
      expect([ours.faults.length > 0, !grammar.accepts(text)]).toEqual([isFaulty, isFaulty]);
      const errors = ours.faults.filter(({ missing }) => !missing).map(({ node }) => node);
      expect(errors).toEqual(
        [...ours.type.keys()].filter((node) => ours.vocabulary.types[ours.type[node]!] === "ERROR"),
      );
      const rows = ours.faults.map(({ row }) => row);
      expect(rows).toEqual(rows.toSorted((a, b) => a - b));
      theirs.delete();
    }
  });
});

describe("a parser", () => {
  const javascript = () => loadGrammar("@repomix/tree-sitter-wasms/out/tree-sitter-javascript.wasm");

  test("reads a surrogate pair wherever a chunk of the text ends", async () => {
    const grammar = await javascript();
    for (const start of ["a", "ab"]) expect(grammar.parse(`${start}${"𠮷".repeat(5000)};`).faults).toEqual([]);
  });

  test("reports the rest of a file that the grammar dropped without an error", async () => {
    const grammar = await loadGrammar("@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm");
    const text = "val a = 1 2\nfun b(){}\n";
    expect(grammar.parse(text).faults).toMatchObject([{ row: 0, endRow: 1 }]);
    expect(grammar.accepts(text)).toBe(false);
  });

  test("stops at its deadline, and works again afterwards", async () => {
    const grammar = await javascript();
    const text = "a(b);\n".repeat(5000);
    expect(() => grammar.parse(text, 0)).toThrow("parsing took too long");
    expect(() => grammar.accepts(text, 0)).toThrow("parsing took too long");
    expect(grammar.accepts(`)${text}`)).toBe(false);
    expect(grammar.parse("a;").size).toBe(4);
  });
});
