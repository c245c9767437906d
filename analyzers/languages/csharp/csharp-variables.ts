import type { SyntaxNode } from "../../parser/node.js";
import type { Storage, Use, VariableSyntax } from "../families/variable-syntax.js";

const PASSED: Record<string, Use> = { out: "assign", ref: "update" };

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (parent.type === "argument" && !node.field) return PASSED[node.previousSibling?.type ?? ""] ?? "pattern";
  if (parent.type === "assignment_expression" && node.field === "left") return targetOf(node, parent);
  if (/^p(?:re|ost)fix_unary_expression$/.test(parent.type)) return parent.childOfType("++", "--") && "update";
  return isLambdaParameter(node) ? "declare" : undefined;
}

function isLambdaParameter(node: SyntaxNode): boolean {
  return node.type === "implicit_parameter";
}

function targetOf(target: SyntaxNode, assignment: SyntaxNode): Use {
  if (/^(?:with_)?initializer/.test(assignment.parent!.type)) return "ignore";
  return target.nextSibling!.type === "=" ? "assign" : "update";
}

function storageOf(_: SyntaxNode, declaration: SyntaxNode): Storage | undefined {
  const written = declaration.type === "variable_declarator" ? declaration.parent!.parent! : declaration;
  // An anonymous type has no name to write in a signature.
  if (/^const |^var [^;]*\bnew\s*\{/.test(written.text)) return "fixed";
  if (/^(?:ref|out)\s/.test(written.text)) return "alias";
  // Whether a type is a struct does not show, but a variable that is given no object can only be one.
  return /^\w+ \w+(?: = default)?;$/.test(written.text) ? "value" : "reference";
}

export const csharpVariables: VariableSyntax = {
  names: "identifier implicit_parameter",
  places: {
    pattern: "tuple_expression tuple_pattern.name tuple_pattern parenthesized_variable_designation.name",
    part: "member_access_expression.expression",
    declare: `variable_declarator.name parameter.name parameter_list.name foreach_statement.left catch_declaration.name
      declaration_expression.name declaration_pattern.name recursive_pattern.name var_pattern.name from_clause.name`,
    function: "local_function_statement.name",
    ignore: `member_access_expression.name member_binding_expression.name argument.name subpattern qualified_name.name
      method_declaration.name labeled_statement goto_statement`,
  },
  useOf: (node) =>
    node.type === "tuple_pattern" && node.parent!.type === "variable_declarator" ? "declare" : useOf(node),
  scopes: `block for_statement foreach_statement while_statement using_statement fixed_statement catch_clause switch_body
    switch_expression_arm query_expression`,
  unset: "variable_declarator",
  storageOf,
  changedParts: "output",
  pinned: /\bstackalloc\b|\bthrow;|^\s*#/gm,
  actsAtBlockEnd: /^(?:await )?using (?!\()/,
  opaque: /^\s*#\s*el|\b(?:let|join|into) \w+ (?:=|in|select|where)/m,
  isConstructor: ({ type }) => type === "constructor_declaration",
  checksCases: true,
  fallsThrough: true,
  naming: "pascal",
};
