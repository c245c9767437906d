import type { Role } from "../../engine/roles.js";
import { ifOrElseIf } from "../families/brace-based.js";
import { all, callsAt, isConstantName, isLiteralValue, type LanguageDescription } from "../families/defaults.js";
import type { SyntaxNode } from "../../parser/node.js";
import { countParameters, declaredName, describeFunction, parameterList } from "./declarators.js";
import { MACRO_BLOCK } from "./markers.js";

const STATEMENT_KEYWORD = /^(?:if|else|for|while|do|switch|return|catch)$/;

/** After a fault the grammar takes much for a definition that is none: `else if (a) {`, `class API Name {`. */
function functionDefinition(node: SyntaxNode): Role | undefined {
  if (!node.childOfType("compound_statement", "try_statement") || !parameterList(node)) return undefined;
  return STATEMENT_KEYWORD.test(declaredName(node)!.text) ? undefined : "function";
}

/** `a ?: b` is a short-circuit operator. */
export function conditional(node: SyntaxNode): Role {
  return node.child("consequence") ? "ternary" : "operation";
}

function whileLoop(node: SyntaxNode): Role | undefined {
  const condition = node.child("condition");
  return condition && node.tree.text.startsWith(MACRO_BLOCK, condition.start + 1) ? undefined : "loop";
}

export function declaresConstant(declaration: SyntaxNode, value: SyntaxNode | undefined): boolean {
  for (let child = declaration.firstChild; child && child.field !== "declarator"; child = child.nextSibling) {
    if (child.type !== "type_qualifier") continue;
    if (child.text === "constexpr" || (child.text === "const" && isLiteralValue(value))) return true;
  }
  return false;
}

function constantDeclarator(node: SyntaxNode): Role | undefined {
  const isConstant = isConstantName(declaredName(node)) || declaresConstant(node.parent!, node.child("value"));
  return isConstant ? "constant" : undefined;
}

/** A cast is written like a call, and is none. */
export function callee(call: SyntaxNode): SyntaxNode | undefined {
  const target = call.child("function");
  if (target?.type === "primitive_type") return undefined;
  return /^(?:static|dynamic|const|reinterpret)_cast$/.test(target?.child("name")?.text ?? "") ? undefined : target;
}

/** What the grammars of C and C++ have in common. */
export const cFamily = {
  nodes: {
    function_definition: functionDefinition,
    if_statement: ifOrElseIf,
    conditional_expression: conditional,
    ...all("loop", "for_statement", "do_statement"),
    while_statement: whileLoop,
    switch_statement: "switch",
    case_statement: (node) => (node.child("value") ? "arm" : undefined),
    seh_try_statement: "try",
    seh_except_clause: "catch",
    goto_statement: "jump",
    binary_expression: "operation",
    parenthesized_expression: "group",
    comment: "comment",
    ...all("decorator", "attribute_declaration", "attribute_specifier", "ms_declspec_modifier"),
    ...all("string", "string_literal", "char_literal"),
    number_literal: "number",
    enumerator: "constant",
    init_declarator: constantDeclarator,
  },
  tokens: { "?": "fallback" },
  isHeader: (child) => !/^(?:body|consequence|alternative)$/.test(child.field ?? ""),
  statements: {
    types:
      /^(?!compound_|attributed_|labeled_|case_|init_).*_statement$|^(?:(?:field_|alias_|using_|static_assert_)?declaration|(?:function|type|namespace|concept)_definition|for_range_loop)$/,
    exceptFields: ["initializer", "value"],
  },
  lambdas: { assignments: {}, calls: {}, wrappers: [] },
  calls: callsAt({ call_expression: callee }),
  countParameters,
  describeUnit: describeFunction,
} satisfies Partial<LanguageDescription>;
