import type { UnitHeader } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf } from "../families/brace-based.js";
import { all, isConstantName, isLiteralValue, nameOf } from "../families/defaults.js";
import { nameFromContext, nameText, type LambdaNaming } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { kotlinRecovery } from "./kotlin-repairs.js";

const CLASS_BODIES = ["class_body", "enum_class_body"];

function propertyName(property: SyntaxNode): SyntaxNode | undefined {
  return property.childOfType("variable_declaration")?.childOfType("identifier");
}

/** `test("x") { }` is a call of a call. */
function callee(call: SyntaxNode): SyntaxNode | undefined {
  const first = call.firstChild!;
  return first.type === "call_expression" && call.childOfType("annotated_lambda") ? first.firstChild : first;
}

const lambdas: LambdaNaming = {
  assignments: { property_declaration: propertyName, assignment: "left" },
  calls: {
    call_expression: callee,
    constructor_invocation: (call) => call.firstChild,
    binary_expression: (node) => (node.childOfType(">") ? node.firstChild!.child("left") : undefined),
  },
  wrappers: ["parenthesized_expression", "labeled_expression", "value_argument", "value_arguments", "annotated_lambda"],
};

function propertyRole(property: SyntaxNode): Role | undefined {
  if (CLASS_BODIES.includes(property.parent!.type)) return "initializer";
  if (!property.childOfType("val")) return undefined;
  const isConst = property.childOfType("modifiers")?.childOfType("property_modifier") !== undefined;
  const value = property.childOfType("=")?.nextSibling;
  return isConst || isConstantName(propertyName(property)) || isLiteralValue(value) ? "constant" : undefined;
}

/** The type that an extension is declared on, without its type arguments. */
function receiverOf(declaration: SyntaxNode): string | undefined {
  const type = declaration.childOfType(".")?.previousSibling;
  return type && nameText(type).replace(/[<?].*/, "");
}

function describeUnit(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  if (unit.type === "function_declaration") return { owner: receiverOf(unit) };
  if (unit.type === "secondary_constructor") return { name: "constructor", at: unit.childOfType("constructor") };
  return unit.type === "getter" || unit.type === "setter" ? describeAccessor(unit) : ownedByDelegate(unit);
}

/** Tells one property's `by lazy { }` from another's. */
function ownedByDelegate(lambda: SyntaxNode): Partial<UnitHeader> | undefined {
  const delegate = lambda.parent!.parent?.parent;
  const declaration = delegate?.type === "property_delegate" ? delegate.parent! : undefined;
  return declaration && { owner: propertyName(declaration)?.text, declaration };
}

function describeAccessor(unit: SyntaxNode): Partial<UnitHeader> {
  const declaration = unit.parent!;
  const name = nameText(propertyName(declaration) ?? unit);
  const parameters = unit.type === "setter" ? 1 : 0;
  const at = unit.childOfType("get", "set");
  return { name, label: `${name}.${at?.type}`, owner: receiverOf(declaration), at, declaration, parameters };
}

function countParameters(unit: SyntaxNode): number {
  const declared = unit.childOfType("function_value_parameters", "lambda_parameters")?.children ?? [];
  return declared.filter(({ type }) => /^parameter$|variable_declaration$/.test(type)).length;
}

function scopeName(node: SyntaxNode): string | undefined {
  if (node.type === "enum_entry") return node.childOfType("identifier")?.text;
  return (nameOf(node) ?? nameFromContext(node, lambdas)).name;
}

/** The grammar reads `launch<A> { }` as a comparison. */
function lambdaRole(lambda: SyntaxNode): Role | undefined {
  return lambda.parent!.type === "annotated_lambda" || lambda.previousSibling?.type === ">" ? "block" : "lambda";
}

function isHeader(child: SyntaxNode): boolean {
  return child.type === "when_subject" || child.nextSibling?.type === ")";
}

function functionIfBody(node: SyntaxNode): Role | undefined {
  return node.childOfType("function_body", "block") ? "function" : undefined;
}

export default braceBased({
  id: "kotlin",
  testMarker: { pattern: /@(?:Test|ParameterizedTest|RepeatedTest|TestFactory)\b/ },
  layoutMarker: {
    pattern: /@Composable\b|\bsetContent\s*\{/,
    declaration: (token) => token.ancestorOfType("function_declaration", "property_declaration"),
  },
  grammar: "@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm",
  nodes: {
    ...all(functionIfBody, "function_declaration", "secondary_constructor", "getter", "setter"),
    anonymous_function: "lambda",
    lambda_literal: lambdaRole,
    ...all("initializer", "anonymous_initializer", "class_parameter"),
    delegation_specifiers: (node) => (node.parent!.type === "object_literal" ? undefined : "initializer"),
    value_arguments: (node) => (node.parent!.type === "enum_entry" ? "initializer" : undefined),
    constructor_delegation_call: (node) => (functionIfBody(node.parent!) ? undefined : "initializer"),
    property_declaration: propertyRole,
    ...all("scope", "class_declaration", "object_declaration", "object_literal", "enum_entry"),
    if_expression: ifOrElseIf,
    ...all("loop", "for_statement", "while_statement", "do_while_statement"),
    when_expression: "switch",
    when_entry: (entry) => (entry.firstChild!.type === "else" ? undefined : "arm"),
    try_expression: "try",
    catch_block: "catch",
    label: ({ text }) => (text === "break@" || text === "continue@" ? "jump" : undefined),
    binary_expression: "operation",
    parenthesized_expression: "group",
    ...all("comment", "line_comment", "block_comment", "shebang"),
    ...all("decorator", "annotation", "file_annotation"),
    ...all("string", "string_literal", "multiline_string_literal", "character_literal"),
    interpolation: "interpolation",
    ...all("number", "number_literal", "float_literal"),
  },
  tokens: { "?:": "fallback" },
  isHeader,
  statements: {
    within: ["source_file", "block", "lambda_literal", ...CLASS_BODIES],
    exceptTypes: ["lambda_parameters"],
  },
  lambdas,
  calls: {
    call_expression: (call) => call.firstChild,
    constructor_invocation: (call) => (call.parent!.type.endsWith("annotation") ? undefined : call.firstChild),
    infix_expression: (call) => call.children[1],
  },
  returns: { return: () => "function", "return@": () => "closure" },
  recovery: kotlinRecovery,
  describeUnit,
  describeInitializer: (node) => ({ at: propertyName(node) }),
  countParameters,
  scopeName,
});
