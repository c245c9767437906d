import type { UnitHeader } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf } from "../families/brace-based.js";
import { all, isExpressionOf, isLiteralValue, withField } from "../families/defaults.js";
import { callbackLabel, nameText, type LambdaNaming } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { dartRecovery } from "./dart-repairs.js";

const first = (node: SyntaxNode): SyntaxNode | undefined => node.firstChild;

/** A call has no node: its arguments follow the callee, in a row of selectors. */
function callee(holder: SyntaxNode, list: SyntaxNode): SyntaxNode | undefined {
  return holder.type === "selector" ? holder.previousSibling : list.previousSibling;
}

const lambdas: LambdaNaming = {
  assignments: {
    initialized_variable_definition: "name",
    initialized_identifier: first,
    static_final_declaration: first,
    field_initializer: (node) => node.childOfType("identifier"),
    assignment_expression: "left",
    pair: (node) => (node.firstChild!.type === "string_literal" ? node.firstChild : undefined),
  },
  calls: {},
  wrappers: ["parenthesized_expression"],
};

const bindsTighter = isExpressionOf(
  "equality relational additive multiplicative shift type_test type_cast bitwise_or bitwise_xor bitwise_and unary await",
);

function calleeOfArguments(list: SyntaxNode): SyntaxNode | undefined {
  if (list.parent!.type === "annotation") return undefined;
  const part = list.parent!.type === "argument_part" ? list.parent! : list;
  const before = callee(part.parent!, part);
  return before?.type === "type_arguments" ? before.previousSibling : before;
}

function labelCallback(lambda: SyntaxNode): Partial<UnitHeader> | undefined {
  const argument = lambda.parent!;
  if (argument.type === "named_argument") return { label: `${nameText(argument.firstChild!.firstChild!)} callback` };
  if (argument.type !== "argument") return undefined;
  const list = argument.parent!;
  const part = list.parent!.type === "argument_part" ? list.parent! : list;
  const target = callee(part.parent!, part);
  const call = part.parent!.type === "selector" ? part.parent!.parent! : part.parent!;
  return target && { label: callbackLabel(call, target, lambda) };
}

/** A constructor is named as it is written, without its class if it has a name of its own. */
function describeSignature(unit: SyntaxNode): Partial<UnitHeader> {
  const signature = (unit.type === "method_signature" && unit.children.find(isSignature)) || unit;
  const parameters = countParameters(signature);
  const keyword = signature.childOfType("operator");
  if (!keyword) {
    const at = signature.children.findLast(({ type }) => type === "identifier" || type === "new") ?? signature;
    return { name: nameText(at), at, parameters };
  }
  return { name: `operator${nameText(keyword.nextSibling ?? keyword)}`, at: keyword, parameters };
}

function isSignature({ type }: SyntaxNode): boolean {
  return type.endsWith("_signature");
}

function countParameters(unit: SyntaxNode): number {
  const declared = unit.childOfType("formal_parameter_list")?.children ?? [];
  const flat = declared.flatMap((node) => (node.type === "optional_formal_parameters" ? node.children : [node]));
  return flat.filter(({ type }) => type === "formal_parameter").length;
}

function armRole(arm: SyntaxNode): Role | undefined {
  const patterns = arm.children.filter(({ type }) => type.endsWith("_pattern"));
  return patterns.length === 1 && /^(?:_|(?:var|final)\s+[\w$]+)$/.test(patterns[0]!.text) ? undefined : "arm";
}

function constantIfNamed(definition: SyntaxNode): Role | undefined {
  if (definition.childOfType("const_builtin")) return "constant";
  return definition.childOfType("final_builtin") && isLiteralValue(definition.child("value")) ? "constant" : undefined;
}

/** An unnamed extension goes by the type that it is on. */
function scopeName(node: SyntaxNode): string | undefined {
  const name = node.child("name") ?? node.child("class") ?? node.childOfType("identifier");
  return name && nameText(name);
}

export default braceBased({
  id: "dart",
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-dart.wasm",
  nodes: {
    ...all(
      withField("body", "function"),
      "method_signature",
      "function_signature",
      "getter_signature",
      "setter_signature",
    ),
    function_expression: "lambda",
    declaration: "initializer",
    ...all("scope", "class_definition", "enum_declaration", "mixin_declaration"),
    ...all("scope", "extension_declaration", "extension_type_declaration"),
    if_statement: ifOrElseIf,
    if_element: "if-clause",
    for_element: "for-clause",
    conditional_expression: "ternary",
    ...all("loop", "for_statement", "while_statement", "do_statement"),
    ...all("switch", "switch_statement", "switch_expression"),
    ...all(armRole, "switch_statement_case", "switch_expression_case"),
    try_statement: "try",
    // `on Failure { }` has no node but its block.
    block: (node) => (node.parent!.type === "try_statement" && node.field !== "body" ? "catch" : undefined),
    ...all((node) => (node.childOfType("identifier") ? "jump" : undefined), "break_statement", "continue_statement"),
    ...all("operation", "logical_and_expression", "logical_or_expression", "if_null_expression", "cascade_section"),
    ...all("operation", "assignment_expression", "assignment_expression_without_cascade"),
    logical_and_operator: "and",
    logical_or_operator: "or",
    // In `(a && b).c` the parentheses and the selector are siblings.
    parenthesized_expression: (node) => (node.nextSibling?.type === "selector" ? undefined : "group"),
    ...all("comment", "comment", "documentation_comment", "script_tag"),
    annotation: "decorator",
    string_literal: "string",
    template_substitution: "interpolation",
    ...all("number", "decimal_integer_literal", "hex_integer_literal", "decimal_floating_point_literal"),
    ...all("constant", "static_final_declaration", "enum_constant"),
    initialized_variable_definition: constantIfNamed,
  },
  tokens: { when: "guard", ...all("fallback", "??", "??=") },
  isHeader: ({ field, parent }) => parent!.type !== "block" && !/^(?:body|consequence|alternative)$/.test(field ?? ""),
  statements: {
    types: /_statement$|^(?:local_\w+_)?declaration$/,
    within: ["program", "class_body", "enum_body", "extension_body"],
    exceptTypes: [
      "inferred_type",
      "type_identifier",
      "type_arguments",
      "final_builtin",
      "const_builtin",
      "nullable_type",
    ],
  },
  bindsTighter,
  lambdas,
  describeUnit: (unit) => (isSignature(unit) ? describeSignature(unit) : labelCallback(unit)),
  calls: { arguments: calleeOfArguments },
  countParameters,
  scopeName,
  recovery: dartRecovery,
});
