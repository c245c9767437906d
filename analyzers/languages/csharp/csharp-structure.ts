import type { SyntaxNode } from "../../parser/node.js";
import type { StructureDescription } from "../../structure/description.js";
import type { Reach } from "../../structure/file-structure.js";

/** The compiler, the runtime, designers and ASP.NET find these by their names. */
const CONVENTIONS =
  /^(?:Main|PrintMembers|Deconstruct|Add|GetEnumerator|GetAwaiter|(?:ShouldSerialize|Reset|Page_|Application_|Session_)\w+)$/;
/** Unity calls these on a class that extends one of its own. */
const UNITY_MESSAGES = /^(?:Awake|Start|Reset|(?:Fixed|Late)?Update|CreateGUI|On[A-Z]\w*)$/;

function modifiersOf(declaration: SyntaxNode): string[] {
  return declaration.children.filter(({ type }) => type === "modifier").map(({ text }) => text);
}

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  if (unit.childOfType("attribute_list", "explicit_interface_specifier")) return undefined;
  if (unit.type === "local_function_statement") return "file";
  return unit.type === "method_declaration" ? methodReach(unit, unit.parent!.parent, name) : undefined;
}

function methodReach(unit: SyntaxNode, type: SyntaxNode | undefined, name: string): Reach | undefined {
  if (!type || !/^(?:class|struct|record)_/.test(type.type)) return undefined;
  if (modifiersOf(unit).some((word) => /^(?:public|protected|internal|partial|override)$/.test(word))) return undefined;
  if (CONVENTIONS.test(name) || (type.childOfType("base_list") && UNITY_MESSAGES.test(name))) return undefined;
  return modifiersOf(type).includes("partial") ? "project" : "file";
}

/** Methods and properties have capitals too, so only the position tells a type. */
function isTypeName(name: SyntaxNode): boolean {
  const holder = name.parent!;
  if (holder.type === "qualified_name" || holder.type === "generic_name")
    return !name.nextSibling?.text.startsWith(".") && isTypeName(holder);
  if (/^(?:type|returns)$/.test(name.field ?? "") || /^(?:base_list|type_argument_list)$/.test(holder.type))
    return true;
  return holder.type === "member_access_expression" && name.field === "expression" && /^[A-Z]/.test(name.text);
}

export default {
  // `using` names a namespace, which is no file.
  module: () => ({ imports: [] }),
  privateReach,
  classes: {
    types: ["class_declaration", "struct_declaration", "record_declaration"],
    fields: ["field_declaration", "property_declaration", "event_field_declaration", "parameter"],
    hasBareMembers: true,
    isTypeName,
    builtIn:
      /^(?:Object|String|Math|Console|Array|Action|Func|Task|Exception|I?(?:List|Dictionary|Enumerable|Collection)|HashSet)$/,
  },
} satisfies StructureDescription;
