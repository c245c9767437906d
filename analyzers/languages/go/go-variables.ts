import type { SyntaxNode } from "../../parser/node.js";
import { useOfAddress, type Storage, type Use, type VariableSyntax } from "../families/variable-syntax.js";

const REFERENCE = /^(?:\*|&|\[\]|map\[|chan\b|<-|func\b|new_?\(|make_?\(|interface\b|any$|error$)/;

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (node.type === "identifier" && node.text === "_") return "ignore";
  if (parent.type === "unary_expression" && parent.firstChild!.type === "&") return useOfAddress(parent);
  if (node.field === "left" && /^(?:range_clause|receive_statement|assignment_statement)$/.test(parent.type)) {
    return targetOf(node.nextSibling!.type);
  }
  return isFieldName(parent) ? "ignore" : undefined;
}

function targetOf(operator: string): Use {
  if (operator === ":=") return "declare";
  return operator === "=" ? "assign" : "update";
}

/** The key of `T{key: value}`, but not that of `map[K]V{key: value}`. */
function isFieldName(element: SyntaxNode): boolean {
  if (element.type !== "literal_element" || element.field !== "key") return false;
  return element.parent!.parent!.parent!.child("type")?.type !== "map_type";
}

function storageOf(name: SyntaxNode, declaration: SyntaxNode): Storage | undefined {
  // A constant has no type of its own, and may size an array.
  if (declaration.type === "const_spec") return "fixed";
  const type = declaration.child("type");
  if (type) return storageOfType(type, declaration);
  const values = (declaration.child("right") ?? declaration.child("value"))?.namedChildren;
  const value = values?.[name.parent!.namedChildren.findIndex((each) => each.is(name))];
  if (!value) return undefined;
  if (REFERENCE.test(value.text.replace(/^\*/, " "))) return "reference";
  return value.type === "composite_literal" ? "value" : undefined;
}

/** A parameter of a named type is as often an interface as a struct. */
function storageOfType(type: SyntaxNode, declaration: SyntaxNode): Storage | undefined {
  if (REFERENCE.test(type.text) || declaration.type.startsWith("variadic")) return "reference";
  return declaration.type === "var_spec" ? "value" : undefined;
}

/** A bare `return` reads the named results. */
function namesWithin(node: SyntaxNode): string[] | undefined {
  if (node.type !== "return_statement" || node.namedChildren.length > 0) return undefined;
  let unit = node.parent;
  while (unit && !/^(?:func_literal|(?:function|method)_declaration)$/.test(unit.type)) unit = unit.parent;
  const results = unit?.child("result")?.namedChildren ?? [];
  return results.flatMap((result) => result.children.filter(({ field }) => field === "name").map(({ text }) => text));
}

export const goVariables: VariableSyntax = {
  names: "identifier type_identifier",
  places: {
    pattern: "expression_list parenthesized_expression",
    part: "selector_expression.operand index_expression.operand",
    declare: `short_var_declaration.left var_spec.name const_spec.name parameter_declaration.name
      variadic_parameter_declaration.name type_switch_statement.alias`,
    fixed: "type_spec.name type_alias.name",
    update: "inc_statement dec_statement",
    call: "call_expression.function slice_expression.operand",
  },
  useOf,
  scopes: `block if_statement for_statement expression_switch_statement type_switch_statement expression_case type_case
    communication_case default_case function_type method_elem`,
  namesWithin,
  redeclares: true,
  storageOf,
  changedParts: "output",
  // These count the calls on the stack.
  pinned: /\brecover\(\)|\bruntime\.Callers?\(|(?:[sS]tack|[cC]allers?|\.Output)\(\d/g,
  objects: ({ text, before }) => /^\s*return\s*$/m.test(text) && /\) \(\w+(?:, \w+)* [^\n]*\{/.test(before),
};
