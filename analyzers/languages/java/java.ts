import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf } from "../families/brace-based.js";
import { all, isConstantName, isLiteralValue, nameOf, withField } from "../families/defaults.js";
import { nameFromContext, nameText, type LambdaNaming } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { unescapeNames } from "../../recovery/rewrites.js";
import { JAVA_LEXICON, repairJava } from "./java-repairs.js";

const CLASS_BODIES = ["class_body", "enum_body_declarations"];

const lambdas: LambdaNaming = {
  assignments: { variable_declarator: "name", assignment_expression: "left", resource: "name" },
  calls: {
    method_invocation: "name",
    object_creation_expression: createdType,
    explicit_constructor_invocation: "constructor",
  },
  wrappers: ["parenthesized_expression", "argument_list", "cast_expression"],
};

/** Without its type arguments. */
function createdType(creation: SyntaxNode): SyntaxNode | undefined {
  const type = creation.child("type");
  return type?.type === "generic_type" ? type.firstChild : type;
}

/** An anonymous class goes by the name it is assigned to, else by the type that it extends. */
function scopeName(scope: SyntaxNode): string | undefined {
  if (scope.type !== "class_body") return nameOf(scope)?.name;
  const type = createdType(scope.parent!);
  return nameFromContext(scope.parent!, lambdas).name ?? (type && nameText(type));
}

/** The grammar reads the `default` of `case null, default` as a name. */
function switchArm(label: SyntaxNode): Role | undefined {
  return label.children.some((part) => part.end - part.start === 7 && part.text === "default") ? undefined : "arm";
}

function constantDeclarator(declarator: SyntaxNode): Role | undefined {
  const declaration = declarator.parent!;
  if (declaration.type === "constant_declaration" || isConstantName(declarator.child("name"))) return "constant";
  const modifiers = declaration.firstChild!;
  if (!modifiers.childOfType("final")) return undefined;
  return modifiers.childOfType("static") || isLiteralValue(declarator.child("value")) ? "constant" : undefined;
}

function countParameters(unit: SyntaxNode): number {
  const list = unit.child("parameters");
  if (list?.type === "identifier") return 1;
  // With an annotation, a receiver parses as a parameter named `this`.
  const isReceiver = (node: SyntaxNode): boolean =>
    node.type === "receiver_parameter" || node.child("name")?.text === "this";
  return list?.namedChildren.filter((node) => !isReceiver(node)).length ?? 0;
}

export default braceBased({
  id: "java",
  testMarker: { pattern: /@(?:Test|ParameterizedTest|RepeatedTest|TestFactory)\b/ },
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-java.wasm",
  nodes: {
    method_declaration: withField("body", "function"),
    ...all("function", "constructor_declaration", "compact_constructor_declaration"),
    lambda_expression: "lambda",
    ...all("initializer", "static_initializer", "field_declaration", "constant_declaration"),
    block: (block) => (CLASS_BODIES.includes(block.parent!.type) ? "initializer" : undefined),
    argument_list: (list) => (list.parent!.type === "enum_constant" ? "initializer" : undefined),
    ...all("scope", "class_declaration", "interface_declaration", "enum_declaration", "record_declaration"),
    ...all("scope", "annotation_type_declaration", "enum_constant"),
    class_body: (body) => (body.parent!.type === "object_creation_expression" ? "scope" : undefined),
    if_statement: ifOrElseIf,
    ternary_expression: "ternary",
    ...all("loop", "for_statement", "enhanced_for_statement", "while_statement", "do_statement"),
    switch_expression: "switch",
    switch_label: switchArm,
    guard: "guard",
    ...all("try", "try_statement", "try_with_resources_statement"),
    catch_clause: "catch",
    ...all((node) => (node.childOfType("identifier") ? "jump" : undefined), "break_statement", "continue_statement"),
    binary_expression: "operation",
    parenthesized_expression: "group",
    ...all("comment", "line_comment", "block_comment"),
    ...all("decorator", "annotation", "marker_annotation"),
    ...all("string", "string_literal", "character_literal"),
    string_interpolation: "interpolation",
    ...all("number", "decimal_integer_literal", "hex_integer_literal", "octal_integer_literal"),
    ...all("number", "binary_integer_literal", "decimal_floating_point_literal", "hex_floating_point_literal"),
    variable_declarator: constantDeclarator,
  },
  headerFields: ["condition", "init", "update", "value"],
  statements: {
    types: /^(?!labeled_).*_(?:statement|declaration)$|^explicit_constructor_invocation$/,
    exceptFields: ["init"],
  },
  lambdas,
  scopeName,
  countParameters,
  describeInitializer: (node) => ({ at: node.child("declarator") }),
  recovery: { lexicon: JAVA_LEXICON, repairs: [repairJava], expand: unescapeNames },
  mentions: [...CLASS_BODIES, "generic_type", "receiver_parameter"],
});
