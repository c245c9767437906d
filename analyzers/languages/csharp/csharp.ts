import type { UnitHeader } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf } from "../families/brace-based.js";
import { all, callsAt, isConstantName, isExpressionOf, isLiteralValue, withField } from "../families/defaults.js";
import { nameText } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { csharpRecovery } from "./csharp-repairs.js";

const METHODS = ["method_declaration", "constructor_declaration", "destructor_declaration", "local_function_statement"];
const OPERATORS = ["operator_declaration", "conversion_operator_declaration"];
const TYPES = ["class_declaration", "struct_declaration", "interface_declaration", "record_declaration"];

function property(node: SyntaxNode): Role | undefined {
  const value = node.child("value");
  return value && (value.type === "arrow_expression_clause" ? "function" : "initializer");
}

/** `default`, `_` and `var x` match everything. */
function arm(node: SyntaxNode): Role | undefined {
  const first = node.firstChild!;
  const pattern = first.type === "case" ? first.nextSibling! : first;
  const bindsAll = pattern.type === "declaration_pattern" && pattern.child("type")?.type === "implicit_type";
  return bindsAll || pattern.type === "default" || pattern.type === "discard" ? undefined : "arm";
}

function constantDeclarator(node: SyntaxNode): Role | undefined {
  const modifiers: string[] = [];
  for (let child = node.parent!.previousSibling; child?.type === "modifier"; child = child.previousSibling) {
    modifiers.push(child.text);
  }
  if (modifiers.includes("const") || isConstantName(node.child("name"))) return "constant";
  return modifiers.includes("readonly") && isLiteralValue(node.childOfType("=")?.nextSibling) ? "constant" : undefined;
}

/** The `this` parameter of an extension method is a receiver. An indexer's accessors have its parameters. */
function countParameters(unit: SyntaxNode): number {
  const list = (unit.type === "accessor_declaration" ? unit.parent!.parent! : unit).child("parameters");
  if (list?.type === "implicit_parameter") return 1;
  const declared = list?.children.filter((node) => node.type === "parameter" || node.field === "name") ?? [];
  return declared.filter((node) => !node.children.some((part) => part.type === "modifier" && part.text === "this"))
    .length;
}

function describeUnit(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  if (unit.type === "indexer_declaration") return { name: "this[]", at: unit.childOfType("this") };
  if (unit.type === "destructor_declaration") return { name: `~${unit.child("name")?.text}`, at: unit.child("name") };
  if (OPERATORS.includes(unit.type)) return describeOperator(unit);
  if (unit.type !== "accessor_declaration") return undefined;
  const name = unit.parent!.parent!.child("name")?.text ?? "this[]";
  const at = unit.child("name");
  return { name, at, label: `${name}.${at?.text}` };
}

function describeOperator(unit: SyntaxNode): Partial<UnitHeader> {
  const sign = unit.child("operator");
  const name = sign ? `operator${sign.text.replace(/^\w/, " $&")}` : `operator ${nameText(unit.child("type") ?? unit)}`;
  return { name, at: unit.childOfType("operator") };
}

const isTightOperator = isExpressionOf(
  "is is_pattern as cast await range with switch prefix_unary postfix_unary invocation " +
    "member_access element_access conditional_access",
);

/** The grammar lets a pattern take in all that follows it, and `?.` all that stands before it. */
function bindsTighter(node: SyntaxNode): boolean {
  if (node.type === "binary_expression") return node.child("operator")?.type !== "??";
  return isTightOperator(node) || /^(?:constant|relational|negated|and|or)_pattern$/.test(node.type);
}

function isHeader(child: SyntaxNode): boolean {
  if (child.type === "switch_expression_arm") return false;
  return !/^(?:body|consequence|alternative)$/.test(child.field ?? "");
}

function callee(invocation: SyntaxNode): SyntaxNode | undefined {
  return invocation.tree.text.startsWith("nameof(", invocation.start) && invocation.firstChild!.type === "identifier"
    ? undefined
    : invocation.child("function");
}

export default braceBased({
  id: "csharp",
  testMarker: {
    pattern: /\[(?<=^[ \t]*\[)(?:Test|TestCase|TestFixture|TestClass|(?:Data)?TestMethod|Fact|Theory)[\](,]/,
  },
  grammar: "@vscode/tree-sitter-wasm/wasm/tree-sitter-c-sharp.wasm",
  nodes: {
    ...all(withField("body", "function"), ...METHODS, ...OPERATORS, "accessor_declaration"),
    ...all(property, "property_declaration", "indexer_declaration"),
    ...all("lambda", "lambda_expression", "anonymous_method_expression"),
    ...all("initializer", "field_declaration", "event_field_declaration", "base_list"),
    ...all("scope", ...TYPES),
    if_statement: ifOrElseIf,
    conditional_expression: "ternary",
    ...all("loop", "for_statement", "foreach_statement", "while_statement", "do_statement"),
    ...all("for-clause", "from_clause", "join_clause"),
    where_clause: "if-clause",
    ...all("switch", "switch_statement", "switch_expression"),
    ...all(arm, "switch_section", "switch_expression_arm"),
    ...all("guard", "when_clause", "catch_filter_clause"),
    try_statement: "try",
    catch_clause: "catch",
    goto_statement: "jump",
    ...all("operation", "binary_expression", "assignment_expression"),
    parenthesized_expression: "group",
    ...all("comment", "comment", "shebang_directive"),
    attribute_list: "decorator",
    ...all("string", "string_literal", "verbatim_string_literal", "raw_string_literal", "character_literal"),
    interpolated_string_expression: "string",
    interpolation: "interpolation",
    ...all("number", "integer_literal", "real_literal"),
    enum_member_declaration: "constant",
    variable_declarator: constantDeclarator,
  },
  tokens: all("fallback", "??", "??="),
  isHeader,
  bindsTighter,
  statements: {
    types: /^(?!empty_|global_|labeled_|variable_|catch_|enum_member_).*_(?:statement|declaration)$|^using_directive$/,
  },
  lambdas: {
    assignments: { variable_declarator: "name", assignment_expression: "left", property_declaration: "name" },
    calls: { invocation_expression: "function", object_creation_expression: "type" },
    wrappers: ["parenthesized_expression", "cast_expression", "argument", "argument_list"],
  },
  calls: callsAt({ invocation_expression: callee, object_creation_expression: "type" }),
  // The keyword also stands in `yield return` and in an attribute's target.
  returns: { return_statement: () => "function" },
  countParameters,
  describeUnit,
  recovery: csharpRecovery,
});
