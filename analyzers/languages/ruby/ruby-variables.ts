import type { SyntaxNode } from "../../parser/node.js";
import type { VariableSyntax } from "../families/variable-syntax.js";

/** `f(x:)` is short for `f(x: x)`. */
function namesWithin(node: SyntaxNode): string[] | undefined {
  return node.type === "pair" && !node.child("value") ? [node.firstChild!.text] : undefined;
}

/** In these blocks `self` is another object, so a method of this one is out of reach. */
const REBINDS_SELF =
  /\b(?:(?:instance|class|module)_(?:eval|exec)|define_(?:singleton_)?method|(?:Class|Module|Struct)\.new)\b[^\n]*$/;

function isBuilder({ type, tree, start }: SyntaxNode): boolean {
  return type.endsWith("block") && REBINDS_SELF.test(tree.text.slice(Math.max(0, start - 160), start));
}

export const rubyVariables: VariableSyntax = {
  names: "identifier",
  places: {
    pattern: `left_assignment_list destructured_left_assignment rest_assignment destructured_parameter
      splat_parameter.name hash_splat_parameter.name block_parameter.name array_pattern find_pattern hash_pattern
      keyword_pattern.value as_pattern.name as_pattern.value`,
    declare: `method_parameters block_parameters block_parameters.locals lambda_parameters optional_parameter.name
      keyword_parameter.name`,
    assign: `assignment.left for.pattern exception_variable in_clause.pattern match_pattern.pattern
      test_pattern.pattern`,
    update: "operator_assignment.left",
    ignore: "call.method method.name singleton_method.name",
  },
  scopes: "",
  namesWithin,
  assignmentDeclares: "scope",
  isBuilder,
  // A `return` in the block of `define_method` leaves only that block.
  pinned:
    /\b(?:define_(?:singleton_)?method|super|block_given\?|__method__|caller(?:_locations)?\b|_[1-9]\b|it\b(?=\.))/g,
  // The last match belongs to the method that made it.
  opaque: /\bbinding\b|\beval\b|\$[1-9~&`']|\blast_match\b|\(\?<\w+>.*=~|^\s*in\b.*\w:\s*(?:[,}]|$)/m,
  blocksHaveValues: true,
  spreads: true,
  naming: "snake",
};
