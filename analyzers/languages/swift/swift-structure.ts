import type { SyntaxNode } from "../../parser/node.js";
import type { StructureDescription } from "../../structure/description.js";
import type { Reach } from "../../structure/file-structure.js";

/** The compiler writes the calls to these. */
const CALLED_BY_SYNTAX = /^(?:callAsFunction|dynamicallyCall|append(?:Interpolation|Literal)|build[A-Z]\w+)$/;

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  const modifiers = unit.type === "function_declaration" ? (unit.childOfType("modifiers")?.text ?? "") : "";
  if (!/\b(?:file)?private\b/.test(modifiers) || /@|\b(?:override|dynamic)\b/.test(modifiers)) return undefined;
  // In a private type, a `fileprivate` function can be what a protocol asks for.
  const mayConform = modifiers.includes("fileprivate") && unit.parent!.parent?.childOfType("inheritance_specifier");
  return mayConform || CALLED_BY_SYNTAX.test(name) ? undefined : "file";
}

export default {
  // The files of a module see each other without imports.
  module: () => ({ imports: [] }),
  privateReach,
  classes: {
    types: ["class_declaration"],
    fields: ["property_declaration"],
    receiver: () => "self",
    hasBareMembers: true,
    constructors: /^(?:de)?init$/,
    builtIn:
      /^(?:Self|Any|AnyObject|Void|String|Character|Bool|U?Int\d*|Float|Double|Array|Dictionary|Set|Optional|Error|Result)$/,
  },
} satisfies StructureDescription;
