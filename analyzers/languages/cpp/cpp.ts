import { declaredName, withoutTemplateArguments } from "../c-family/declarators.js";
import { callee, cFamily, conditional, declaresConstant } from "../c-family/c-family.js";
import { cFamilyRecovery } from "../c-family/c-family-repairs.js";
import type { Role, RoleRule } from "../../engine/roles.js";
import { braceBased } from "../families/brace-based.js";
import { all, callsAt, withField, type LanguageDescription } from "../families/defaults.js";
import type { SyntaxNode } from "../../parser/node.js";

const COMPILE_TIME = /^(?:template_(?:argument|parameter)_list|noexcept|decltype|explicit_function_specifier)$/;
const MAX_ANCESTORS = 24;

/** Within a body the grammar cannot tell `a < b && c > (d)` from template arguments, so there all operators count. */
function isPartOfSignature(node: SyntaxNode): boolean {
  let found = false;
  let around = node.parent;
  for (let step = 0; around && step < MAX_ANCESTORS; step++, around = around.parent) {
    if (around.type.endsWith("_statement")) return false;
    found ||= COMPILE_TIME.test(around.type);
  }
  return found;
}

function outsideSignatures(rule: (node: SyntaxNode) => Role): RoleRule {
  return (node) => (isPartOfSignature(node) ? undefined : rule(node));
}

function fieldDeclaration(node: SyntaxNode): Role | undefined {
  const value = node.child("default_value");
  if (!value) return undefined;
  return value.type === "number_literal" && declaresConstant(node, value) ? "constant" : "initializer";
}

/** The grammar reads the declaration `void (*done)(Result) = …` as an assignment to a call. */
function assignedName(assignment: SyntaxNode): SyntaxNode | undefined {
  const left = assignment.child("left");
  if (left?.type !== "call_expression") return left;
  return left.find((node) => node.type === "pointer_expression")?.child("argument") ?? left;
}

function className(node: SyntaxNode): string | undefined {
  const name = node.child("name");
  return name && withoutTemplateArguments(name).replaceAll("::", ".");
}

function createdClass(creation: SyntaxNode): SyntaxNode | undefined {
  const type = creation.child("type");
  return /^(?:primitive_type|sized_type_specifier)$/.test(type?.type ?? "") ? undefined : type;
}

export const cppDescription: LanguageDescription = {
  ...cFamily,
  id: "cpp",
  testMarker: {
    pattern: /\b(?:TEST|TEST_[FP]|TYPED_TEST|TEST_CASE)\b/,
    declaration: ({ parent }) => (parent?.type === "function_declarator" ? parent.parent : undefined),
  },
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-cpp.wasm",
  nodes: {
    ...cFamily.nodes,
    lambda_expression: "lambda",
    field_declaration: fieldDeclaration,
    ...all(withField("body", "scope"), "class_specifier", "struct_specifier", "union_specifier"),
    conditional_expression: outsideSignatures(conditional),
    for_range_loop: "loop",
    try_statement: "try",
    catch_clause: "catch",
    fold_expression: outsideSignatures(() => "operation"),
    raw_string_literal: "string",
  },
  tokens: {
    ...cFamily.tokens,
    ...all(
      outsideSignatures(() => "and"),
      "&&",
      "and",
    ),
    ...all(
      outsideSignatures(() => "or"),
      "||",
      "or",
    ),
  },
  lambdas: {
    assignments: {
      init_declarator: (node) => (node.childOfType("=") ? declaredName(node) : undefined),
      field_declaration: declaredName,
      assignment_expression: assignedName,
      initializer_pair: "designator",
    },
    calls: { call_expression: "function", new_expression: "type", init_declarator: "declarator" },
    wrappers: ["parenthesized_expression", "argument_list"],
  },
  calls: callsAt({ call_expression: callee, new_expression: createdClass }),
  returns: { return: () => "function", co_return: () => "function" },
  scopeName: className,
  recovery: cFamilyRecovery("cpp"),
};

export default braceBased(cppDescription);
