import type { UnitHeader } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import { ifOrElseIf, plainElse } from "../families/brace-based.js";
import {
  all,
  callsAt,
  catchBody,
  isExpressionOf,
  isLiteralValue,
  nameOf,
  startsInLowerCase,
} from "../families/defaults.js";
import { indentBased } from "../families/indent-based.js";
import { nameFromContext, nameText, type LambdaNaming } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { scalaRecovery } from "./scala-repairs.js";

const TEMPLATES = ["template_body", "with_template_body", "enum_body"];
const OPERATORS = new Map<string, Role>([
  ["&&", "and"],
  ["||", "or"],
  ["&&=", "fallback"],
  ["||=", "fallback"],
]);

/** `test("x") { }` is a call of a call. */
function callee(call: SyntaxNode): SyntaxNode | undefined {
  const first = call.child("function");
  return first?.type === "call_expression" ? first.child("function") : first;
}

const lambdas: LambdaNaming = {
  assignments: {
    val_definition: "pattern",
    var_definition: "pattern",
    given_definition: "name",
    assignment_expression: "left",
  },
  calls: { call_expression: callee, infix_expression: "operator" },
  wrappers: ["parenthesized_expression", "arguments", "indented_block"],
};

/** `xs.map { … }`, `xs.map: …` and `xs map { … }`. */
function isTrailing(node: SyntaxNode): boolean {
  return node.field === "arguments" || (node.field === "right" && node.previousSibling!.type === "identifier");
}

/** In `{ x => … }` the braces are the closure: the grammar ends the lambda in them after one statement. */
function leadingLambda(block: SyntaxNode): SyntaxNode | undefined {
  const first = block.type === "block" ? block.firstChild!.nextSibling : undefined;
  return first?.type === "lambda_expression" ? first : undefined;
}

/** Whether a lambda is the whole of a closure in braces or after a colon. */
function fillsClosure(lambda: SyntaxNode): boolean {
  const holder = lambda.parent!;
  return holder.parent?.type === "colon_argument" ? !lambda.previousSibling : lambda.is(leadingLambda(holder));
}

function blockRole(block: SyntaxNode): Role | undefined {
  if (isTrailing(block)) return "block";
  return leadingLambda(block) ? "lambda" : undefined;
}

function casesRole(cases: SyntaxNode): Role | undefined {
  if (/^(?:match_expression|catch_clause|colon_argument)$/.test(cases.parent!.type)) return undefined;
  return isTrailing(cases) ? "block" : "lambda";
}

function caseRole(clause: SyntaxNode): Role | undefined {
  if (clause.parent!.parent?.type === "catch_clause") return "catch";
  const pattern = clause.child("pattern");
  const name = /^(?:[\w\xaa-\uffff]+\s*@\s*)?([\w\xaa-\uffff]+)$/.exec(pattern?.text ?? "")?.[1] ?? "";
  const isCatchAll = name.startsWith("_") || startsInLowerCase(name);
  return isCatchAll && !/^(?:null|true|false)$/.test(name) ? undefined : "arm";
}

/** `{ case … }` is a closure and a `match` in one node, so its first `case` stands for the `match`. */
function switchIfFirstOfSeveral(keyword: SyntaxNode): Role | undefined {
  const clause = keyword.parent!;
  if (clause.type !== "case_clause" || clause.previousSibling?.named || !clause.nextSibling?.named) return undefined;
  return /^(?:match_expression|catch_clause)$/.test(clause.parent!.parent!.type) ? undefined : "switch";
}

function yields(enumerator: SyntaxNode): boolean {
  return enumerator.parent!.parent!.childOfType("yield") !== undefined;
}

/** A `for` without `yield` is a loop, which stands for its first generator. */
function generatorRole(enumerator: SyntaxNode): Role | undefined {
  return enumerator.childOfType("<-") && (enumerator.previousSibling || yields(enumerator)) ? "for-clause" : undefined;
}

/** Operators that are words, and assignments such as `+=`, bind loosest of all. */
function isLooseInfix(node: SyntaxNode): boolean {
  return /^[\w`\xaa-\u1fff]|^(?![=]|[<>!]=$).+=$/.test(node.child("operator")?.text ?? "");
}

const isTightOperator = isExpressionOf("call field prefix");

/** The grammar reads all operators from left to right. */
function bindsTighter(node: SyntaxNode): boolean {
  if (node.type === "infix_expression") return !isLooseInfix(node);
  return node.type === "generic_function" || isTightOperator(node);
}

/** In `(a max b && c)` the outermost operator is `max`, though the grammar has `&&` there. */
function groupUnlessLoose(parentheses: SyntaxNode): Role | undefined {
  let node = parentheses.namedChildren[0];
  while (node?.type === "infix_expression" && !isLooseInfix(node)) node = node.child("left");
  return node?.type === "infix_expression" ? undefined : "group";
}

/** A given with parameters and an `=` is a method. One with members qualifies them, as a class does. */
function givenRole(given: SyntaxNode): Role {
  const takesParameters = given.childOfType("parameters", "type_parameters", "given_conditional", "=>");
  return takesParameters && given.childOfType("=") ? "function" : "scope";
}

function valueRole(definition: SyntaxNode): Role | undefined {
  if (TEMPLATES.includes(definition.parent!.type)) return "initializer";
  if (definition.type !== "val_definition") return undefined;
  const name = definition.child("pattern")?.text ?? "";
  const isCapitalized = /^[\w\xaa-\uffff]+$/.test(name) && name.charAt(0) !== name.charAt(0).toLowerCase();
  return isCapitalized || isLiteralValue(definition.child("value")) ? "constant" : undefined;
}

function countParameters(unit: SyntaxNode): number {
  const declared = (leadingLambda(unit) ?? unit).children.filter(
    ({ field }) => field === "parameters" || field === "lambda_start",
  );
  const names = declared.flatMap((node) => (/^(?:parameters|bindings)$/.test(node.type) ? node.namedChildren : [node]));
  return names.filter(({ named, type }) => named && type !== "type_parameters").length;
}

function scopeName(node: SyntaxNode): string | undefined {
  const extended = node.children.find(({ type }) => type === "parameters")?.namedChildren[0]?.child("type");
  if (node.type === "extension_definition") return extended && nameText(extended).replace(/\[.*/, "");
  const type = node.child("return_type");
  return (nameOf(node) ?? nameFromContext(node, lambdas)).name ?? (type && nameText(type));
}

/** `"a cart" should "sum" in { }` goes by its last string, as `test("sum") { }` does. */
function infixLabel(closure: SyntaxNode): string | undefined {
  if (closure.field !== "right") return undefined;
  const subject = closure.parent!.child("left");
  const title = subject?.child("right") ?? subject;
  const operator = closure.parent!.child("operator");
  return operator && title?.type === "string" ? `${nameText(operator)}("${nameText(title)}") callback` : undefined;
}

function describeUnit(unit: SyntaxNode): Partial<UnitHeader> {
  const label = infixLabel(unit);
  return {
    ...(label && { label }),
    ...(unit.type === "given_definition" && { name: scopeName(unit) }),
    ...(unit.type === "colon_argument" && { first: unit.previousSibling }),
    ...(!/[)}]/.test(unit.tree.text[unit.end - 1]!) && { unclosed: true }),
  };
}

export default indentBased({
  id: "scala",
  testMarker: { pattern: /@(?:Test|ParameterizedTest|RepeatedTest|TestFactory)\b/ },
  grammar: "tree-sitter-scala/tree-sitter-scala.wasm",
  nodes: {
    function_definition: "function",
    lambda_expression: (node) => (fillsClosure(node) ? undefined : "lambda"),
    block: blockRole,
    colon_argument: "block",
    ...all(casesRole, "case_block", "indented_cases"),
    ...all("initializer", "class_parameter", "extends_clause", ...TEMPLATES),
    ...all(valueRole, "val_definition", "var_definition"),
    ...all("scope", "class_definition", "object_definition", "trait_definition", "enum_definition", "package_object"),
    given_definition: givenRole,
    ...all("scope", "extension_definition", "instance_expression"),
    if_expression: ifOrElseIf,
    ...all("loop", "while_expression", "do_while_expression"),
    for_expression: (node) => (node.childOfType("yield") ? undefined : "loop"),
    enumerator: generatorRole,
    guard: (node) => (node.parent!.type === "enumerator" && yields(node.parent!) ? "if-clause" : "guard"),
    match_expression: "switch",
    case_clause: caseRole,
    try_expression: "try",
    catch_clause: (node) => (node.childOfType("case_block", "indented_cases") ? undefined : "catch"),
    infix_expression: (node) => (OPERATORS.has(node.child("operator")?.text ?? "") ? "operation" : undefined),
    operator_identifier: ({ text }) => OPERATORS.get(text),
    parenthesized_expression: groupUnlessLoose,
    ...all("comment", "comment", "block_comment"),
    annotation: "decorator",
    ...all("string", "string", "interpolated_string", "character_literal"),
    interpolation: "interpolation",
    ...all("number", "integer_literal", "floating_point_literal"),
  },
  tokens: { else: plainElse, case: switchIfFirstOfSeveral },
  isHeader: ({ field, type }) =>
    type === "guard" || ["condition", "value", "enumerators", "pattern"].includes(field ?? ""),
  statements: {
    within: ["compilation_unit", "block", "indented_block", "case_clause", "extension_definition", ...TEMPLATES],
    exceptFields: ["pattern", "parameters", "type_parameters"],
    exceptTypes: ["guard", "self_type", "block", "indented_block"],
  },
  bindsTighter,
  lambdas,
  calls: callsAt({
    call_expression: "function",
    infix_expression: "operator",
    instance_expression: (creation) => creation.namedChildren.find(({ type }) => /type/.test(type)),
  }),
  // `catch handler` hands the error to a function.
  catchBody: (node) => (node.type === "case_clause" || node.childOfType("=>") ? catchBody(node) : undefined),
  recovery: scalaRecovery,
  describeUnit,
  describeInitializer: (node) => ({ at: node.child("pattern") ?? node.parent!.child("name") }),
  countParameters,
  scopeName,
});
