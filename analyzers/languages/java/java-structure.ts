import type { SyntaxNode } from "../../parser/node.js";
import { importAt, namesOf, nodesOfType, type StructureDescription } from "../../structure/description.js";
import type { Reach } from "../../structure/file-structure.js";

/** The JVM's serialization calls these, although they are private. */
export const SERIALIZATION = /^(?:readObject|readObjectNoData|readResolve|writeObject|writeReplace)$/;

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  const modifiers = unit.type === "method_declaration" ? unit.childOfType("modifiers") : undefined;
  if (!modifiers?.childOfType("private") || modifiers.childOfType("annotation", "marker_annotation")) return undefined;
  // JavaFX calls `initialize`.
  return SERIALIZATION.test(name) || name === "initialize" ? undefined : "file";
}

function dottedName(declaration: SyntaxNode | undefined): string {
  return declaration?.childOfType("scoped_identifier", "identifier")?.text.replace(/\s/g, "") ?? "";
}

export default {
  module: (root) => ({
    imports: nodesOfType(root, "import_declaration").map((node) =>
      importAt(node, dottedName(node), node.childOfType("asterisk") && { names: ["*"] }),
    ),
    package: dottedName(root.childOfType("package_declaration")),
    provides: namesOf(root.namedChildren),
  }),
  privateReach,
  classes: {
    types: ["class_declaration", "enum_declaration", "record_declaration", "interface_declaration"],
    fields: ["field_declaration", "formal_parameter"],
    hasBareMembers: true,
    builtIn:
      /^(?:Object|String|StringBuilder|CharSequence|Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number|Void|Class|Math|System|Iterable|Iterator|Comparable|Runnable|Throwable|Objects|Arrays|Optional|Collections?|(?:Array|Linked)?List|(?:Hash|Tree|LinkedHash)?(?:Map|Set)|(?:Runtime|IllegalArgument|IllegalState|NullPointer|UnsupportedOperation)?Exception)$/,
  },
} satisfies StructureDescription;
