import type { SyntaxNode } from "../../parser/node.js";
import type { Use, VariableSyntax } from "../families/variable-syntax.js";

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (parent.type === "variable_declarator" && node.field === "name") {
    return parent.parent!.type === "variable_declaration" ? "hoist" : "declare";
  }
  if (parent.type === "for_in_statement" && node.field === "left") return loopVariable(parent);
  const isTag = parent.type.startsWith("jsx_") && node.field === "name" && node.type === "identifier";
  return isTag && /^[a-z]/.test(node.text) ? "ignore" : undefined;
}

function loopVariable(loop: SyntaxNode): Use {
  const keyword = loop.child("kind")?.type;
  if (!keyword) return "assign";
  return keyword === "var" ? "hoist" : "declare";
}

export const javascriptVariables: VariableSyntax = {
  names: "identifier shorthand_property_identifier shorthand_property_identifier_pattern type_identifier",
  places: {
    pattern: `object_pattern array_pattern rest_pattern pair_pattern.value assignment_pattern.left
      object_assignment_pattern.left parenthesized_expression non_null_expression`,
    declare: `formal_parameters required_parameter.pattern optional_parameter.pattern arrow_function.parameter
      catch_clause.parameter function_expression.name`,
    function: "function_declaration.name generator_function_declaration.name",
    fixed: "class_declaration.name type_alias_declaration.name interface_declaration.name enum_declaration.name",
    assign: "assignment_expression.left",
    update: "augmented_assignment_expression.left update_expression.argument",
  },
  useOf,
  scopes: "statement_block for_statement for_in_statement catch_clause switch_body function_type method_signature",
  hoists: true,
  redeclares: true,
  // A hook belongs to the component that calls it.
  pinned: /\b(?:arguments|super|new\.target|use(?:[A-Z]\w*)?(?=[(<]))\b|^\s*(?:export|import)\s|^\s*["']use \w+["']/gm,
  actsAtBlockEnd: /^(?:await )?using\s/,
  opaque: /(?<![.\w])(?:eval|with)\s*\(/,
  fallsThrough: true,
  spreads: true,
};
