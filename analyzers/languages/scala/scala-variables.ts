import type { SyntaxNode } from "../../parser/node.js";
import type { Use, VariableSyntax } from "../families/variable-syntax.js";

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (node.field === "left") return leftOf(parent);
  if (parent.type === "enumerator") return node.previousSibling ? "read" : "declare";
  // A name in capitals is a constant, also in a pattern.
  return node.type === "identifier" && /^[A-Z]/.test(node.text) && parent.type.startsWith("case_") ? "read" : undefined;
}

function leftOf(expression: SyntaxNode): Use | undefined {
  if (expression.type === "assignment_expression") return expression.parent!.type === "arguments" ? "ignore" : "assign";
  const operator = expression.child("operator")?.text ?? "";
  return expression.type === "infix_expression" && /^(?![<>!=]=$)[^\w\s=]+=$/.test(operator) ? "update" : undefined;
}

export const scalaVariables: VariableSyntax = {
  names: "identifier",
  places: {
    pattern: `tuple_pattern case_class_pattern.pattern typed_pattern.pattern capture_pattern.name
      capture_pattern.pattern infix_pattern.left infix_pattern.right repeat_pattern.pattern identifiers`,
    declare: `val_definition.pattern var_definition.pattern parameter.name binding.name lambda_expression.parameters
      case_clause.pattern`,
    function: "function_definition.name",
    fixed: "class_definition.name object_definition.name",
    ignore: "field_expression.field infix_expression.operator",
  },
  useOf,
  scopes: "block indented_block for_expression case_clause template_body",
  // A parameter that is passed by name, and a lazy value, would be evaluated by the call.
  storageOf: (_, { text }) => (/^lazy\b|^\w+\s*:\s*=>/.test(text) ? "fixed" : undefined),
  opaque: /\b(?:implicit|given|using|import|tailrec)\b/,
  blocksHaveValues: true,
  checksCases: true,
};
