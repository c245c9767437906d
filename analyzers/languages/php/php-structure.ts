import type { ScoredSection } from "../../engine/section.js";
import type { SyntaxNode } from "../../parser/node.js";
import {
  importAt,
  isInFunction,
  namesOf,
  nodesOfType,
  type StructureDescription,
} from "../../structure/description.js";
import type { Import, Reach } from "../../structure/file-structure.js";

const TYPES = ["class_declaration", "trait_declaration", "enum_declaration"];
const INCLUDES = ["require_expression", "require_once_expression", "include_expression", "include_once_expression"];
const INCLUDED_PATH = /^\(?\s*(?:(__DIR__|dirname\(\s*__FILE__\s*\))\s*\.\s*)?["']([^"'$]+)["']\s*\)?$/;

function dotted(name: string): string {
  return name.replace(/^\\/, "").replaceAll("\\", ".");
}

function importsIn(node: SyntaxNode, section: ScoredSection): Import[] {
  if (node.type === "namespace_use_clause") {
    const group =
      node.parent!.type === "namespace_use_group" ? node.parent!.parent!.childOfType("namespace_name") : undefined;
    const name = node.childOfType("qualified_name", "name")?.text ?? "";
    return [importAt(node, dotted(group ? `${group.text}\\${name}` : name))];
  }
  const [, folder, path] = INCLUDED_PATH.exec(node.namedChildren[0]?.text ?? "") ?? [];
  const kind = isInFunction(node, section) ? "dynamic" : "static";
  return path ? [importAt(node, folder ? `.${path}` : path, { kind, form: "file" })] : [];
}

/** PHP finds a method whatever the case of its letters. */
function isCalledInOtherCase(name: string, code: string): boolean {
  const calls = code.match(new RegExp(`(?<=->|::)${name}\\b`, "gi")) ?? [];
  return calls.some((written) => written !== name);
}

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  if (unit.childOfType("visibility_modifier")?.text !== "private" || unit.child("attributes")) return undefined;
  const type = unit.parent!.parent!;
  // A trait's methods are called by the classes that use it, which may be outside the project.
  if (name.startsWith("__") || type.type === "trait_declaration") return undefined;
  if (/(?:->|::)\s*(?:\$\w+\s*\(|\{)|\[\s*\$this\s*,\s*\$/.test(unit.tree.text)) return undefined;
  if (isCalledInOtherCase(name, type.text)) return undefined;
  return unit.parent!.childOfType("use_declaration") ? "project" : "file";
}

export default {
  module: (root, section) => ({
    imports: nodesOfType(root, "namespace_use_clause", ...INCLUDES).flatMap((node) => importsIn(node, section)),
    package: dotted(root.childOfType("namespace_definition")?.child("name")?.text ?? ""),
    provides: namesOf(nodesOfType(root, ...TYPES, "interface_declaration", "function_definition")),
  }),
  privateReach,
  codeInComments: /@(?:dataProvider|depends|uses) .*/g,
  classes: {
    types: TYPES,
    constructors: /^__(?:con|de)struct$/,
    isTypeName: ({ text, parent }) =>
      /^[A-Z]\w*[a-z]|^[A-Z]$/.test(text) && !/^(?:namespace_name|variable_name|member_\w+)$/.test(parent!.type),
    builtIn: /^(?:Closure|Countable|Exception|Generator|Iterator|Throwable|Traversable)$/,
  },
} satisfies StructureDescription;
