import type { Language, UnitHeader } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf, plainElse } from "../families/brace-based.js";
import { all, callsAt, isConstantName, isExpressionOf, isLiteralValue, withField } from "../families/defaults.js";
import { nameText, type LambdaNaming } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { swiftRecovery } from "./swift-repairs.js";

const lambdas: LambdaNaming = {
  assignments: { property_declaration: "name", assignment: "target" },
  calls: { call_expression: (call) => call.firstChild, constructor_expression: "constructed_type" },
  wrappers: ["tuple_expression", "value_argument", "value_arguments", "call_suffix", "constructor_suffix"],
};

const ACCESSORS = ["computed_getter", "computed_setter", "computed_modify", "willset_clause", "didset_clause"];
const TYPE_BODIES = ["class_body", "enum_class_body"];

const isTightOperator = isExpressionOf(
  "equality comparison additive multiplicative range open_start_range open_end_range nil_coalescing infix check as " +
    "call navigation prefix postfix try await",
);

/** The grammar reads `defer { }` as a call with a trailing closure, and `Task<A, B> { }` as a comparison. */
function closureRole(closure: SyntaxNode): Role | undefined {
  const suffix = closure.parent!;
  if (!suffix.type.endsWith("_suffix")) return closure.previousSibling?.type === ">" ? "block" : "lambda";
  const callee = suffix.previousSibling;
  return callee?.type === "simple_identifier" && callee.text === "defer" ? undefined : "block";
}

function propertyRole(property: SyntaxNode): Role | undefined {
  const value = property.child("value");
  if (value && TYPE_BODIES.includes(property.parent!.type)) return "initializer";
  if (property.childOfType("value_binding_pattern")?.text !== "let") return undefined;
  return isConstantName(property.child("name")) || isLiteralValue(value) ? "constant" : undefined;
}

function armRole(entry: SyntaxNode): Role | undefined {
  const patterns = entry.children.filter(({ type }) => type === "switch_pattern");
  const isCatchAll = ({ text }: SyntaxNode): boolean => /^(?:_|(?:let|var)\s+[\w`\xaa-\uffff]+)$/.test(text);
  return patterns.length === 0 || patterns.some(isCatchAll) ? undefined : "arm";
}

function numberUnlessVersion(literal: SyntaxNode): Role | undefined {
  return literal.parent!.type === "attribute" ? undefined : "number";
}

function jumpIfLabelled(statement: SyntaxNode): Role | undefined {
  const keyword = statement.firstChild!;
  const label = statement.child("result");
  return label?.row === keyword.row && /^(?:break|continue)$/.test(keyword.type) ? "jump" : undefined;
}

/** The grammar nests `a ? b : c ? d : e` to the left: the ternary that it takes for a condition is the nested one. */
function isHeader({ type, field, parent }: SyntaxNode): boolean {
  if (parent!.type === "ternary_expression") return field === "condition" && type !== "ternary_expression";
  return type !== "statements" && type !== "switch_entry";
}

function countOfType(node: SyntaxNode | undefined, type: string): number {
  return node?.children.filter((child) => child.type === type).length ?? 0;
}

/** An accessor has the name of its property, and a subscript's accessor its parameters too. */
function describeAccessor(unit: SyntaxNode): Partial<UnitHeader> {
  const isWhole = unit.type === "computed_property";
  const declaration = isWhole ? unit.parent! : unit.parent!.parent!;
  const name = declaration.childOfType("subscript") ?? declaration.child("name") ?? unit;
  const parameters = countOfType(declaration, "parameter") + countOfType(unit, "simple_identifier");
  const header = { name: nameText(name), parameters, declaration };
  if (isWhole) return { ...header, at: name, first: declaration };
  const at = unit.find(({ type }) => /^(?:get|set|_modify|willSet|didSet)$/.test(type));
  // A newer accessor was rewritten into one that the grammar knows, as `set/*init*/`.
  const written = at && /^\/\*(\w+)\*\//.exec(unit.tree.text.slice(at.end, at.end + 30))?.[1];
  return { ...header, at, label: `${header.name}.${written ?? at?.type}` };
}

function describeUnit(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  if (unit.type === "computed_property" || ACCESSORS.includes(unit.type)) return describeAccessor(unit);
  if (unit.type === "deinit_declaration") return { name: "deinit", at: unit.childOfType("deinit") };
  if (unit.type !== "lambda_literal") return undefined;
  const list = unit.childOfType("lambda_function_type")?.childOfType("lambda_function_type_parameters");
  return { ...ownedByProperty(unit), parameters: countOfType(list, "lambda_parameter") };
}

/** Tells one property's `= { … }()` from another's. */
function ownedByProperty(closure: SyntaxNode): Partial<UnitHeader> | undefined {
  const declaration = closure.parent!.type === "call_expression" ? closure.parent!.parent! : undefined;
  const name = declaration?.type === "property_declaration" ? declaration.child("name") : undefined;
  return name && { owner: nameText(name), declaration };
}

/** The grammar also reads `items[0]` and `defer { }` as calls. */
function callee(call: SyntaxNode): SyntaxNode | undefined {
  const target = call.firstChild!;
  const { text } = call.tree;
  const isDefer = target.type === "simple_identifier" && target.text === "defer";
  return isDefer || text[call.childOfType("call_suffix")?.start ?? call.start] === "[" ? undefined : target;
}

const swift = braceBased({
  id: "swift",
  testMarker: { pattern: /@(?:Test|Suite)\b|:\s*XCTestCase\b/ },
  layoutMarker: {
    pattern: /\bsome\s+(?:SwiftUI\.)?(?:View|Scene|Commands|WidgetConfiguration|\w+Content)\b|@ViewBuilder\b/,
    declaration: (token) => token.ancestorOfType("function_declaration", "property_declaration"),
  },
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-swift.wasm",
  nodes: {
    ...all(withField("body", "function"), "function_declaration", "init_declaration", "deinit_declaration"),
    ...all((node) => (node.childOfType("{") ? "function" : undefined), ...ACCESSORS),
    computed_property: (node) => (node.childOfType(...ACCESSORS) ? undefined : "function"),
    lambda_literal: closureRole,
    property_declaration: propertyRole,
    class_declaration: "scope",
    if_statement: ifOrElseIf,
    guard_statement: "if",
    else: plainElse,
    ternary_expression: "ternary",
    ...all("loop", "for_statement", "while_statement", "repeat_while_statement"),
    switch_statement: "switch",
    switch_entry: armRole,
    where_keyword: (node) => (node.parent!.type === "type_constraints" ? undefined : "guard"),
    do_statement: (node) => (node.childOfType("catch_block") ? "try" : undefined),
    catch_block: "catch",
    control_transfer_statement: jumpIfLabelled,
    ...all("operation", "conjunction_expression", "disjunction_expression", "nil_coalescing_expression"),
    // These cover all that follows them, and change no run in it.
    ...all("group", "try_expression", "await_expression"),
    tuple_expression: (node) => (node.childOfType(",") ? undefined : "group"),
    ...all("comment", "comment", "multiline_comment", "shebang_line"),
    attribute: "decorator",
    ...all("string", "line_string_literal", "multi_line_string_literal", "raw_string_literal", "regex_literal"),
    interpolated_expression: "interpolation",
    ...all(numberUnlessVersion, "integer_literal", "real_literal", "hex_literal", "oct_literal", "bin_literal"),
    enum_entry: "constant",
  },
  isHeader,
  bindsTighter: (node) => node.type === "bitwise_operation" || isTightOperator(node),
  statements: {
    within: ["source_file", "statements", "protocol_body", ...TYPE_BODIES],
    exceptTypes: ["statement_label"],
  },
  lambdas,
  calls: callsAt({ ...lambdas.calls, call_expression: callee }),
  returns: { return: () => "closure" },
  recovery: swiftRecovery,
  describeUnit,
  describeInitializer: (property) => ({ at: property.child("name") }),
  countParameters: (unit) => countOfType(unit, "parameter"),
});

// Here `else` is a node, not a token.
export default { ...swift, tokens: { "&&": "and", "||": "or", "??": "fallback" } } satisfies Language;
