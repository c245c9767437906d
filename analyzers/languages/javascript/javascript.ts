import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf } from "../families/brace-based.js";
import {
  all,
  callsAt,
  isConstantName,
  isLiteralValue,
  nameOf,
  startsInLowerCase,
  withField,
  type LanguageDescription,
} from "../families/defaults.js";
import { nameFromContext, type LambdaNaming } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { isFlow } from "./flow-repairs.js";
import { labelWrapper } from "./javascript-labels.js";
import { JAVASCRIPT_LEXICON, repairJavaScript } from "./javascript-repairs.js";

const lambdas: LambdaNaming = {
  assignments: {
    variable_declarator: "name",
    assignment_expression: "left",
    augmented_assignment_expression: "left",
    assignment_pattern: "left",
    object_assignment_pattern: "left",
    pair: "key",
    field_definition: "property",
    jsx_attribute: (attribute) => attribute.firstChild,
  },
  calls: { call_expression: "function", new_expression: "constructor" },
  wrappers: ["parenthesized_expression", "arguments", "jsx_expression"],
};

function constantDeclarator(declarator: SyntaxNode): Role | undefined {
  // The role only matters to numbers.
  if (declarator.end - declarator.start < 500 && !/\d/.test(declarator.text)) return undefined;
  if (isConstantName(declarator.child("name"))) return "constant";
  return declarator.parent!.firstChild!.type === "const" && isLiteralValue(declarator.child("value"))
    ? "constant"
    : undefined;
}

/** `<Cart />` has its component called, and `<div />` is only a tag. */
function component(element: SyntaxNode): SyntaxNode | undefined {
  const name = element.child("name");
  return name?.type === "identifier" && startsInLowerCase(name.text) ? undefined : name;
}

/** The callback of `promise.catch(…)`. */
function rejectionHandler(callback: SyntaxNode): SyntaxNode[] | undefined {
  const list = callback.parent!;
  if (list.type !== "arguments" || !callback.tree.text.endsWith(".catch", list.start)) return undefined;
  const body = callback.child("body");
  return body?.type === "statement_block" ? [body] : undefined;
}

/** Classes and object literals qualify their methods with the name that they have or are assigned to. */
export function scopeNameBy(naming: LambdaNaming): (node: SyntaxNode) => string | undefined {
  const byAssignment = { ...naming, calls: {} };
  return (node) => (nameOf(node) ?? nameFromContext(node, byAssignment)).name;
}

export const javascriptDescription: LanguageDescription = {
  id: "javascript",
  testMarker: { pattern: /\bimport\.meta\.vitest\b/, declaration: (token) => token.ancestorOfType("if_statement") },
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-javascript.wasm",
  nodes: {
    ...all("function", "function_declaration", "generator_function_declaration", "method_definition"),
    ...all((node) => (node.child("name") ? "function" : "lambda"), "function_expression", "generator_function"),
    arrow_function: "lambda",
    field_definition: withField("value", "initializer"),
    class_static_block: "initializer",
    ...all("scope", "class_declaration", "class", "object"),
    if_statement: ifOrElseIf,
    ternary_expression: "ternary",
    ...all("loop", "for_statement", "for_in_statement", "while_statement", "do_statement"),
    switch_statement: "switch",
    switch_case: "arm",
    try_statement: "try",
    catch_clause: "catch",
    ...all(withField("label", "jump"), "break_statement", "continue_statement"),
    ...all("operation", "binary_expression", "augmented_assignment_expression"),
    parenthesized_expression: "group",
    ...all("comment", "comment", "html_comment", "hash_bang_line"),
    decorator: "decorator",
    ...all("string", "string", "template_string", "regex"),
    template_substitution: "interpolation",
    number: "number",
    variable_declarator: constantDeclarator,
  },
  tokens: all("fallback", "??", "??=", "||=", "&&="),
  headerFields: ["condition", "initializer", "increment", "left", "right", "value", "parameter"],
  statements: {
    types: /^(?!empty_|labeled_|ambient_).*_(?:statement|declaration|definition)$|^function_signature$/,
    exceptFields: ["initializer", "declaration"],
  },
  lambdas,
  calls: callsAt({ ...lambdas.calls, jsx_opening_element: component, jsx_self_closing_element: component }),
  errorHandlers: { arrow_function: rejectionHandler, function_expression: rejectionHandler },
  scopeName: scopeNameBy(lambdas),
  countParameters: (unit) => unit.child("parameters")?.namedChildren.length ?? 1,
  describeUnit: labelWrapper,
  describeInitializer: (node) => ({ at: node.child("property") ?? node.child("name") }),
};

export default braceBased({
  ...javascriptDescription,
  redirect: (text) => (isFlow(text) ? "tsx" : undefined),
  recovery: { lexicon: JAVASCRIPT_LEXICON, repairs: [repairJavaScript] },
});
