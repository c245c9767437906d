import type { SyntaxNode } from "../../parser/node.js";
import { namesAny, type Use, type VariableSyntax } from "../families/variable-syntax.js";

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (parent.type === "method_reference") return node.previousSibling ? "ignore" : "read";
  if (parent.type === "assignment_expression" && node.field === "left") {
    return node.nextSibling!.type === "=" ? "assign" : "update";
  }
  return node.type === "type_identifier" ? "read" : undefined;
}

export const javaVariables: VariableSyntax = {
  names: "identifier type_identifier",
  places: {
    declare: `variable_declarator.name formal_parameter.name catch_formal_parameter.name enhanced_for_statement.name
      resource.name lambda_expression.parameters inferred_parameters instanceof_expression.name type_pattern
      record_pattern_component`,
    fixed: "class_declaration.name record_declaration.name enum_declaration.name",
    update: "update_expression",
    ignore: `field_access.field method_invocation.name method_declaration.name labeled_statement break_statement
      continue_statement element_value_pair.key`,
  },
  useOf,
  scopes: `block constructor_body class_body for_statement enhanced_for_statement catch_clause switch_block switch_rule
    try_with_resources_statement`,
  unset: "variable_declarator",
  // An anonymous class has no name to write in a signature.
  storageOf: (_, { text }) => (/^\w+\s*=\s*new Object\(\)\s*\{/.test(text) ? "fixed" : undefined),
  // A parameter is no constant.
  objects: ({ text, inputs }) => namesAny(text, /\bcase (\w+)/g, inputs),
  pinned: /\b(?:super|this)\s*\(/g,
  isConstructor: ({ type }) => type.endsWith("constructor_declaration"),
  checksCases: true,
  fallsThrough: true,
};
