import type { SyntaxNode } from "../../parser/node.js";
import type { Use, VariableSyntax } from "../families/variable-syntax.js";

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (parent.type === "dotted_name") return inDottedName(node, parent);
  // `x: int` alone gives no value.
  if (parent.type === "assignment" && node.field === "left" && !parent.child("right")) return "ignore";
  if (parent.type === "keyword_pattern" && node.is(parent.firstChild)) return "ignore";
  return parent.type === "as_pattern" && parent.parent!.type === "case_pattern" ? "assign" : undefined;
}

function inDottedName(name: SyntaxNode, dotted: SyntaxNode): Use {
  const holder = dotted.parent!.type;
  if (!name.is(dotted.firstChild) || dotted.field === "module_name" || /^(?:aliased|relative)_import$/.test(holder)) {
    return "ignore";
  }
  if (holder.startsWith("import")) return "assign";
  return holder === "class_pattern" || name.nextSibling ? "read" : "assign";
}

export const pythonVariables: VariableSyntax = {
  names: "identifier",
  places: {
    pattern: `pattern_list tuple_pattern list_pattern list_splat_pattern dictionary_splat_pattern tuple list
      expression_list parenthesized_expression typed_parameter`,
    declare: "parameters lambda_parameters default_parameter.name typed_default_parameter.name for_in_clause.left",
    function: "function_definition.name class_definition.name",
    fixed: "global_statement nonlocal_statement",
    assign: `assignment.left for_statement.left named_expression.name as_pattern_target aliased_import.alias
      splat_pattern`,
    update: "augmented_assignment.left",
    address: "delete_statement",
    ignore: "attribute.attribute keyword_argument.name",
  },
  useOf,
  scopes: "list_comprehension set_comprehension dictionary_comprehension generator_expression",
  assignmentDeclares: "function",
  hoists: true,
  redeclares: true,
  // These look at the call stack, at the exception being handled, or at the class around them. A temporary file is
  // deleted when its variable ends.
  pinned:
    /=\s*[\w.]*Temporary(?:File|Directory)\(|\bsuper\(\)|\bstacklevel\b|\b_getframe\b|\bcurrentframe\b|\.__[a-z]\w*(?<!__)\b|\bimport \*/g,
  opaque: /(?<![.\w])(?:locals\(\)|vars\(\)|eval\(|exec\()/,
  spreads: true,
  naming: "snake",
};
