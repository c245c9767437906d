// Prints a file's syntax tree with each node's role, then its measurements: the tool for describing a language.
// Usage: npx tsx tools/show-tree.ts FILE [GRAMMAR.wasm]   With a grammar, it prints that grammar's raw tree alone.
import { readFileSync } from "node:fs";
import type { Role } from "../analyzers/engine/roles.js";
import { measureText } from "../analyzers/measure.js";
import { parseFile } from "../analyzers/parse-file.js";
import { loadGrammar } from "../analyzers/parser/grammar.js";
import { SyntaxNode } from "../analyzers/parser/node.js";
import type { SyntaxTree } from "../analyzers/parser/tree.js";

function printTree(tree: SyntaxTree, roles: readonly (Role | undefined)[]): void {
  const depths: number[] = [];
  for (let index = 0; index < tree.size; index++) {
    const node = new SyntaxNode(tree, index);
    depths[index] = (depths[tree.parent[index]!] ?? -1) + 1;
    const parts = [
      node.field && `${node.field}:`,
      node.named && node.type,
      tree.isLeaf(index) && JSON.stringify(node.text.slice(0, 40)),
      roles[index] && `<${roles[index]}>`,
    ];
    console.log(`${String(node.row + 1).padStart(3)} ${" ".repeat(depths[index]!)}${parts.filter(Boolean).join(" ")}`);
  }
  for (const fault of tree.faults) console.log(`${fault.missing ? "missing token" : "error"} at line ${fault.row + 1}`);
}

const [path = "", grammar] = process.argv.slice(2);
const text = readFileSync(path, "utf8");
if (grammar) printTree((await loadGrammar(grammar)).parse(text), []);
else {
  for (const { tree, roles } of (await parseFile(text, path)).sections) printTree(tree, roles);
  console.log(await measureText(text, path));
}
