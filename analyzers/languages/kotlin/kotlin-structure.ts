import type { SyntaxNode } from "../../parser/node.js";
import {
  importAt,
  namesOf,
  nodesOfType,
  textBeforeName,
  type StructureDescription,
} from "../../structure/description.js";
import type { Reach } from "../../structure/file-structure.js";
import { SERIALIZATION } from "../java/java-structure.js";

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  const header = unit.type === "function_declaration" ? textBeforeName(unit) : "";
  // The grammar may hang an annotation before the function that it belongs to.
  const isCalledUnnamed =
    /@|\b(?:operator|override|external)\b/.test(header) || unit.previousSibling?.text.startsWith("@");
  return /\bprivate\b/.test(header) && !isCalledUnnamed && !SERIALIZATION.test(name) && name !== "finalize"
    ? "file"
    : undefined;
}

function dottedName(node: SyntaxNode | undefined): string {
  return node?.childOfType("qualified_identifier", "identifier")?.text.replace(/[\s`]/g, "") ?? "";
}

function providedBy(declaration: SyntaxNode): string[] {
  const name = declaration.childOfType("variable_declaration")?.firstChild ?? declaration.child("type");
  return name && !declaration.child("name") ? [name.text] : namesOf([declaration]);
}

export default {
  module: (root) => ({
    imports: nodesOfType(root, "import").map((node) =>
      importAt(node, dottedName(node), node.childOfType("*") && { names: ["*"] }),
    ),
    package: dottedName(root.childOfType("package_header")),
    provides: root.namedChildren.flatMap(providedBy),
  }),
  privateReach,
  classes: {
    types: ["class_declaration", "object_declaration"],
    fields: ["property_declaration", "class_parameter"],
    hasBareMembers: true,
    constructors: /^(?:constructor|init)$/,
    builtIn:
      /^(?:Any|Unit|Nothing|String|Boolean|Byte|Char|Short|Int|Long|Float|Double|\w*Array|Pair|Throwable|Exception|(?:Mutable)?(?:List|Map|Set))$/,
  },
} satisfies StructureDescription;
