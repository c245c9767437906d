import type { UnitHeader } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf } from "../families/brace-based.js";
import { all, callsAt, withField } from "../families/defaults.js";
import { nameText } from "../families/unit-names.js";
import { C_LEXICON, type Lexicon } from "../../recovery/lexicon.js";
import { rewriting, standIn } from "../../recovery/rewrites.js";
import type { SyntaxNode } from "../../parser/node.js";

const lexicon: Lexicon = [...C_LEXICON, { open: /`/, close: "`", multiline: true }];

const repairGo = rewriting(lexicon, [
  // The grammar wants a type as the first argument of these two.
  { pattern: /\b(?:new|make)(?=\()/g, replace: (name) => `${name}_`, atFaults: true },
  // It wants the last declaration of a group ended, and no empty statement.
  { pattern: /\)(?<=\b(?:const|var) ?\((?:[^()\n]|\([^()\n]{0,200}\)){1,400}\))(?<!;\s{0,9}\))/g, replace: () => ";)" },
  { pattern: /;(?<=\b(?:if|switch) *;|;\s{0,80};)(?<!\bfor\b[^{}\n]{0,200})/g, replace: standIn("") },
  // The type parameters of a method.
  { pattern: /\[(?<=^func \([^()\n]{1,100}\) \w{1,100}\[)(?:[^[\]]|\[\]){1,200}\]/gm, replace: standIn("") },
]);

function labelledJump(jump: SyntaxNode): Role | undefined {
  return jump.childOfType("label_name") ? "jump" : undefined;
}

/** `a, b int` is one declaration of two parameters; a type alone is one. */
function countParameters(unit: SyntaxNode): number {
  const names = (declaration: SyntaxNode): number => declaration.children.filter((n) => n.field === "name").length;
  const declarations = unit.child("parameters")?.namedChildren ?? [];
  return declarations.reduce((sum, declaration) => sum + Math.max(1, names(declaration)), 0);
}

/** In `a, b := func() {}, func() {}` each literal takes the name in its own place. */
function nameInList(literal: SyntaxNode): Partial<UnitHeader> | undefined {
  const values = literal.parent!;
  if (values.type !== "expression_list" || values.namedChildren.length < 2) return undefined;
  const declaration = values.parent!;
  const targets = declaration.child("left")?.namedChildren ?? declaration.children.filter((n) => n.field === "name");
  const target = targets[values.namedChildren.findIndex((value) => value.is(literal))];
  return target && { name: nameText(target.child("field") ?? target), declaration };
}

function describeUnit(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  if (unit.type === "func_literal") return nameInList(unit);
  const receiver = unit.child("receiver")?.find((node) => node.type === "type_identifier");
  return receiver && { owner: receiver.text };
}

/** The grammar reads `first[int](items)` as a conversion to a generic type. */
function genericCallee(conversion: SyntaxNode): SyntaxNode | undefined {
  const type = conversion.child("type");
  return type?.type === "generic_type" ? type : undefined;
}

/** `if err != nil { … }`. With an `else`, the author chose to go on only without the error. */
function errorBranch(statement: SyntaxNode): SyntaxNode[] | undefined {
  const [condition, body] = [statement.child("condition"), statement.child("consequence")];
  if (!condition || !body || condition.end - condition.start > 60 || statement.child("alternative")) return undefined;
  return /^(?:err\w*|\w+Err(?:or)?)\s*!=\s*nil$/.test(condition.text) ? [body] : undefined;
}

export default braceBased({
  id: "go",
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-go.wasm",
  nodes: {
    ...all(withField("body", "function"), "function_declaration", "method_declaration"),
    func_literal: "lambda",
    if_statement: ifOrElseIf,
    for_statement: "loop",
    ...all("switch", "expression_switch_statement", "type_switch_statement", "select_statement"),
    ...all("arm", "expression_case", "type_case", "communication_case"),
    ...all(labelledJump, "break_statement", "continue_statement", "goto_statement"),
    binary_expression: "operation",
    parenthesized_expression: "group",
    comment: "comment",
    ...all("string", "interpreted_string_literal", "raw_string_literal", "rune_literal"),
    ...all("number", "int_literal", "float_literal", "imaginary_literal"),
    const_declaration: "constant",
  },
  isHeader: (child) =>
    child.parent!.type === "for_statement"
      ? child.field !== "body"
      : ["initializer", "condition", "value"].includes(child.field ?? ""),
  statements: {
    types:
      /^(?!empty_|labeled_|receive_).*_statement$|^(?:function|method|short_var|field)_declaration$|_spec$|^(?:package_clause|type_alias|method_elem)$/,
  },
  lambdas: {
    assignments: {
      short_var_declaration: "left",
      assignment_statement: "left",
      var_spec: "name",
      keyed_element: (element) => element.firstChild,
    },
    calls: { call_expression: "function" },
    wrappers: ["expression_list", "argument_list", "literal_element", "parenthesized_expression"],
  },
  calls: callsAt({ call_expression: "function", type_conversion_expression: genericCallee }),
  errorHandlers: { if_statement: errorBranch },
  countParameters,
  describeUnit,
  mentions: ["label_name", "type_identifier"],
  recovery: { lexicon, repairs: [repairGo] },
});
