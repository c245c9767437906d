// What a graph needs beyond the roles of a language's description: the parts that add no points, and so have no role.
// The grammars agree on so many names that one list serves them all.
import type { SyntaxNode } from "../parser/node.js";

/** A test for named nodes of the types in a list that white space separates. */
export function ofTypes(list: string): (node: SyntaxNode) => boolean {
  const types = new Set(list.split(/\s+/));
  return (node) => node.named && types.has(node.type);
}

const isListType = ofTypes(`program module source_file compilation_unit translation_unit block statement_block
  compound_statement constructor_body colon_block statement_list statements indented_block lambda_literal body_statement
  block_body do_block then else else_clause do begin do_group function_body template_body switch_block switch_body
  match_block case_block indented_cases subshell command_substitution`);

/** Its children run one after another. In Scala's `{ x => … }` the braces are the closure, and the lambda its body. */
export function isList(node: SyntaxNode): boolean {
  return (
    isListType(node) || (node.type === "lambda_expression" && /^(?:block|indented_block)$/.test(node.parent!.type))
  );
}

const isInertType = ofTypes(`block_parameters lambda_parameters lambda_function_type capture_list label
  statement_label empty_statement heredoc_body php_tag`);

/** It stands in a list, but does not run. */
export function isInert(node: SyntaxNode): boolean {
  return isInertType(node) || node.field === "parameters";
}

/** An arm of a `switch`, whether or not it is a catch-all. */
export const isArmType = ofTypes(`switch_case switch_default case_statement default_statement switch_section
  switch_expression_arm switch_block_statement_group switch_rule expression_case type_case communication_case default_case match_arm
  case_clause when in_clause when_entry switch_entry case_item match_conditional_expression match_default_expression
  switch_statement_case switch_statement_default switch_expression_case`);

export const isLabel = ofTypes("labeled_statement named_label_statement");

/** In Dart, `a.b()` is three siblings. */
export const continuesExpression = ofTypes("selector cascade_section");

const FRAMING = new Set(
  `if unless elif elsif elseif else guard then fi end endif for foreach while until do repeat loop endfor endforeach
  endwhile switch match when case select esac in where ( ) (( )) { } : ; , => ->`.split(/\s+/),
);

/** A structure's header without the keywords and punctuation around it. */
export function unframed(nodes: readonly SyntaxNode[]): SyntaxNode[] {
  const isContent = (node: SyntaxNode): boolean =>
    node.named ? !isInertType(node) && node.type !== "case_builtin" : !FRAMING.has(node.type);
  const [first, end] = [Math.max(0, nodes.findIndex(isContent)), nodes.findLastIndex(isContent) + 1];
  const count = (sign: string): number => nodes.slice(first, end).filter(isToken(sign)).length;
  // A bracket that opens within it closes within it.
  return nodes.slice(first, count("(") > count(")") ? end + 1 : end);
}

/** The nodes before and after the first that passes the test. If none does, all are before. */
export function splitAt(
  nodes: readonly SyntaxNode[],
  test: (node: SyntaxNode) => boolean,
): [SyntaxNode[], SyntaxNode[]] {
  const at = nodes.findIndex(test);
  return at < 0 ? [[...nodes], []] : [nodes.slice(0, at), nodes.slice(at + 1)];
}

export function isToken(...types: string[]): (node: SyntaxNode) => boolean {
  return (node) => !node.named && types.includes(node.type);
}
