import type { SyntaxNode } from "../../parser/node.js";
import { importAt, nodesOfType, unquoted, type StructureDescription } from "../../structure/description.js";
import type { Reach } from "../../structure/file-structure.js";

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  if (unit.type === "func_literal" || !/^[a-z]/.test(name) || name === "main" || name === "init") return undefined;
  const lineAbove = unit.tree.text.slice(unit.tree.text.lastIndexOf("\n", unit.start - 2) + 1, unit.start);
  return /^\/\/(?:go:|export |nolint|lint:)/.test(lineAbove) ? undefined : "folder";
}

export default {
  module(root) {
    const header = root.tree.text.slice(0, root.childOfType("package_clause")?.start);
    const isNeverBuilt = /^\/\/(?:go:build| \+build) ignore\b/m.test(header);
    return {
      imports: nodesOfType(root, "import_spec").map((spec) => importAt(spec, unquoted(spec.child("path") ?? spec))),
      package: isNeverBuilt ? "main" : (root.childOfType("package_clause")?.namedChildren[0]?.text ?? ""),
    };
  },
  privateReach,
  codeInComments: /^\/\/(?:go:linkname|export) .*/g,
  classes: {
    types: ["type_spec"],
    receiver: (method) => method.child("receiver")?.namedChildren[0]?.child("name")?.text,
    isTypeName: ({ type }) => type === "type_identifier",
    builtIn: /^(?:any|bool|byte|comparable|error|rune|string|uintptr|(?:u?int|float|complex)\d*)$/,
  },
} satisfies StructureDescription;
