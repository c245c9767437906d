import type { SyntaxNode } from "../../parser/node.js";
import { namesAny, type Use, type VariableSyntax } from "../families/variable-syntax.js";

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (parent.type === "assignable_expression") return node.nextSibling ? "read" : "pattern";
  if (node.type === "assignable_expression") return node.nextSibling?.type === "=" ? "assign" : "update";
  if (parent.type === "object_pattern" && node.nextSibling?.type === ":") return "ignore";
  return DECLARATIONS.test(parent.type) && !node.field ? beforeValue(node) : undefined;
}

const DECLARATIONS = /^(?:initialized_identifier|pattern_variable_declaration)$/;

function beforeValue(node: SyntaxNode): Use {
  return node.previousSibling?.type === "=" ? "read" : "declare";
}

export const dartVariables: VariableSyntax = {
  names: "identifier identifier_dollar_escaped",
  places: {
    pattern: "record_pattern list_pattern constant_pattern",
    declare: `initialized_variable_definition.name formal_parameter formal_parameter.name for_loop_parts.name
      catch_parameters variable_pattern`,
    ignore: `unconditional_assignable_selector conditional_assignable_selector cascade_selector label
      constructor_param`,
  },
  useOf: (node) => (isLocalFunction(node) ? "function" : useOf(node)),
  scopes: "block for_statement for_element switch_statement_case switch_expression_case try_statement",
  unset: "initialized_variable_definition initialized_identifier",
  storageOf: (_, { text }) => (/^(?:const|late)\b/.test(text) ? "fixed" : undefined),
  pinned: /\brethrow\b|\buse[A-Z]\w*\(/g,
  // These patterns declare names in ways that the grammar does not tell from uses.
  opaque: /\b(?:var|final) (?:\w*\(\s*\w*:|\{)|\bfor \((?:var|final) [([]|\bcase (?:var|final) [([]/,
  // After `x!` or `x as T`, the compiler knows more about `x` in the rest of the function.
  objects: ({ text, inputs }) => namesAny(text, /(?<![.\w])(\w+)(?:!(?!=)| as )/g, inputs),
  narrows: true,
  checksCases: true,
  spreads: true,
};

function isLocalFunction({ field, parent }: SyntaxNode): boolean {
  return field === "name" && parent!.type === "function_signature" && parent!.parent!.type === "lambda_expression";
}
