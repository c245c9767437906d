import type { SyntaxNode } from "../../parser/node.js";
import { importAt, nodesOfType, unquoted, type StructureDescription } from "../../structure/description.js";
import type { Import, Reach } from "../../structure/file-structure.js";

function importsIn(directive: SyntaxNode): Import[] {
  const kind = directive.childOfType("deferred") ? "dynamic" : "static";
  return nodesOfType(directive, "uri").map((uri) => importAt(directive, unquoted(uri), { kind }));
}

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  const isFunction = unit.type === "function_signature" || unit.childOfType("function_signature", "getter_signature");
  if (!isFunction || !name.startsWith("_") || unit.previousSibling?.type.endsWith("annotation")) return undefined;
  // A library's private names are shared with its parts.
  return /^part\b/m.test(unit.tree.text) ? "project" : "file";
}

export default {
  module: (root) => ({
    imports: nodesOfType(root, "import_specification", "library_export", "part_directive").flatMap(importsIn),
  }),
  privateReach,
  classes: {
    types: ["class_definition", "mixin_declaration"],
    fields: ["declaration"],
    hasBareMembers: true,
    builtIn: /^(?:Object|String|List|Map|Set|Iterable|Future|Stream|Function|Exception|Null|Never)$/,
  },
} satisfies StructureDescription;
