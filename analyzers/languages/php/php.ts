import type { UnitHeader } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf } from "../families/brace-based.js";
import { all, nameOf, withField } from "../families/defaults.js";
import { nameFromContext, nameText, type LambdaNaming } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { phpRecovery } from "./php-repairs.js";

const lambdas: LambdaNaming = {
  assignments: {
    assignment_expression: "left",
    augmented_assignment_expression: "left",
    static_variable_declaration: "name",
    array_element_initializer: (element) =>
      element.firstChild!.type.endsWith("string") ? element.firstChild : undefined,
  },
  calls: {
    function_call_expression: "function",
    member_call_expression: "name",
    nullsafe_member_call_expression: "name",
    scoped_call_expression: "name",
    object_creation_expression: (creation) => creation.namedChildren[0],
  },
  wrappers: ["parenthesized_expression", "arguments", "argument"],
};

const withoutSigil = (name: string | undefined): string | undefined => name?.replace(/^\$/, "");

/** A property hook is named after its property, and a closure after its variable, without the `$`. */
function describeUnit(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  if (unit.type === "property_hook") {
    const declaration = unit.parent!.parent!;
    const property = (declaration.childOfType("property_element") ?? declaration).child("name");
    const name = withoutSigil(property && nameText(property));
    const at = unit.childOfType("name");
    return { name, at, label: `${name}.${at?.text}` };
  }
  if (unit.child("name")) return undefined;
  const context = nameFromContext(unit, lambdas);
  const owner = /^(?:static|self)$/.test(context.owner ?? "") ? undefined : withoutSigil(context.owner);
  const at = unit.child("attributes")?.nextSibling;
  return { ...context, name: withoutSigil(context.name), owner, at };
}

/** `break 1` is a plain `break`. */
function jumpIfMultiLevel(statement: SyntaxNode): Role | undefined {
  return (statement.namedChildren[0]?.text ?? "1") === "1" ? undefined : "jump";
}

function constantIfDefine(call: SyntaxNode): Role | undefined {
  const callee = call.firstChild!;
  return callee.type.endsWith("name") && /^\\?define$/i.test(callee.text) ? "constant" : undefined;
}

function interpolationInString(node: SyntaxNode): Role | undefined {
  const holder = node.parent!.type;
  return /^(?:encapsed_string|heredoc_body|shell_command_expression)$/.test(holder) ? "interpolation" : undefined;
}

export default braceBased({
  id: "php",
  testMarker: { pattern: /\bextends\s+\\?(?:PHPUnit\\Framework\\)?TestCase\b/ },
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-php.wasm",
  nodes: {
    ...all(withField("body", "function"), "function_definition", "method_declaration", "property_hook"),
    ...all("lambda", "anonymous_function", "arrow_function"),
    property_element: withField("default_value", "initializer"),
    const_element: (node) => (node.parent!.parent!.type.endsWith("declaration_list") ? "initializer" : undefined),
    ...all("scope", "class_declaration", "trait_declaration", "enum_declaration", "anonymous_class"),
    if_statement: ifOrElseIf,
    else_if_clause: "else-if",
    conditional_expression: (node) => (node.child("body") ? "ternary" : "operation"),
    ...all("loop", "for_statement", "foreach_statement", "while_statement", "do_statement"),
    ...all("switch", "switch_statement", "match_expression"),
    ...all("arm", "case_statement", "match_conditional_expression"),
    try_statement: "try",
    catch_clause: "catch",
    ...all(jumpIfMultiLevel, "break_statement", "continue_statement"),
    goto_statement: "jump",
    ...all("operation", "binary_expression", "augmented_assignment_expression"),
    parenthesized_expression: "group",
    comment: "comment",
    attribute_list: "decorator",
    ...all("string", "string", "encapsed_string", "heredoc", "nowdoc", "shell_command_expression", "text"),
    ...all(interpolationInString, "variable_name", "dynamic_variable_name", "subscript_expression"),
    ...all(interpolationInString, "member_access_expression", "member_call_expression"),
    ...all("number", "integer", "float"),
    ...all("constant", "const_declaration", "enum_case"),
    function_call_expression: constantIfDefine,
  },
  tokens: { and: "and", or: "or", ...all("fallback", "??", "??=", "?") },
  isHeader: (child) => child.field !== "body" && child.field !== "alternative",
  statements: {
    types: /_(?:statement|declaration|definition)$|^enum_case$/,
    exceptTypes: ["empty", "compound", "case", "default", "named_label"]
      .map((kind) => `${kind}_statement`)
      .concat("static_variable_declaration"),
  },
  lambdas,
  recovery: phpRecovery,
  describeUnit,
  scopeName: (node) => nameOf(node)?.name ?? withoutSigil(nameFromContext(node.parent!, lambdas).name),
});
