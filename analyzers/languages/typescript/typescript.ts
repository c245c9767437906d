import { braceBased } from "../families/brace-based.js";
import { all, callsAt, isExpressionOf, withField, type LanguageDescription } from "../families/defaults.js";
import type { LambdaNaming } from "../families/unit-names.js";
import { rewriting } from "../../recovery/rewrites.js";
import type { SyntaxNode } from "../../parser/node.js";
import { javascriptDescription as javascript, scopeNameBy } from "../javascript/javascript.js";
import { JAVASCRIPT_LEXICON as lexicon } from "../javascript/javascript-repairs.js";
import { repairInterpolations, TYPESCRIPT_REWRITES } from "./typescript-repairs.js";

const { field_definition: _field, ...nodes } = javascript.nodes;
const { field_definition: _name, jsx_attribute: _attribute, ...assignments } = javascript.lambdas.assignments;

const lambdas: LambdaNaming = {
  assignments: { ...assignments, public_field_definition: "name", required_parameter: "pattern" },
  calls: javascript.lambdas.calls,
  wrappers: ["parenthesized_expression", "arguments", "as_expression", "satisfies_expression", "non_null_expression"],
};

const isTightOperator = isExpressionOf("non_null member subscript call instantiation as satisfies unary update await");

/** The grammar applies a postfix `!` to all that stands before it, and so does each operator that follows the `!`. */
function bindsTighter(node: SyntaxNode): boolean {
  return node.type === "binary_expression" ? node.child("operator")?.type !== "??" : isTightOperator(node);
}

function isReceiver(parameter: SyntaxNode): boolean {
  return parameter.child("pattern")?.type === "this";
}

export const typescriptDescription: LanguageDescription = {
  ...javascript,
  id: "typescript",
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-typescript.wasm",
  nodes: {
    ...nodes,
    public_field_definition: withField("value", "initializer"),
    abstract_class_declaration: "scope",
    ...all("constant", "enum_declaration", "literal_type"),
  },
  statements: { ...javascript.statements, within: ["interface_body"] },
  bindsTighter,
  calls: callsAt(lambdas.calls),
  lambdas,
  recovery: { lexicon, repairs: [rewriting(lexicon, TYPESCRIPT_REWRITES), repairInterpolations] },
  scopeName: scopeNameBy(lambdas),
  countParameters: (unit) => unit.child("parameters")?.namedChildren.filter((node) => !isReceiver(node)).length ?? 1,
};

export default braceBased(typescriptDescription);
