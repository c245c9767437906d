import { parseFile } from "../../analyzers/measure.js";
import { SyntaxNode } from "../../analyzers/parser/node.js";
import type { SyntaxTree } from "../../analyzers/parser/tree.js";
import type { MeasuredFile } from "../../findings/summary.js";

/**
 * Nodes, in any of our grammars, whose parts are not parts of one statement: lists of statements or members, the
 * branches of a statement, and a function's parameters.
 */
const BOUNDARY =
  /block$|body|^compound_statement$|^statements$|^(?:statement|declaration|field_declaration)_list$|^(?:then|else|elsif|do|when|rescue|ensure|begin|do_group)$|(?:else|elif|else_if|catch|except|finally|case)_clause$|(?:^|_)(?:case|default)(?:_statement|_item)?$|^switch_(?:section|entry|rule|label|block_statement_group)$|^match_arm$|^when_entry$|^lambda_literal$|parameters$|^parameter_list$/;
/** Compilers may put such a statement on a later line than its first. */
const SIMPLE_STATEMENT = /^(?:expression_statement|return_statement|local_variable_declaration|assignment)$/;
/** These run nothing of their own. */
const NO_CODE = /^(?:[\s(){}[\],;]|\belse\b|\bend\b|\bfi\b)*$/;

/** For each of `lines` that continues a statement, the line under which the report knows that statement. */
export async function statementStarts(
  text: string,
  { path, language }: MeasuredFile,
  lines: readonly number[],
  reported: ReadonlyMap<number, unknown>,
): Promise<Map<number, number>> {
  const rows = text.split("\n");
  const wanted = lines.filter((line) => !NO_CODE.test(rows[line - 1] ?? ""));
  const starts = new Map<number, number>();
  if (wanted.length === 0) return starts;
  for (const { tree } of (await parseFile(text, path, { language })).sections) {
    const tokens = firstTokens(tree);
    for (const line of wanted) {
      const start = reportedLineOf(tokens.get(line), reported);
      if (start !== undefined) starts.set(line, start);
    }
  }
  return starts;
}

/** By line, the first token on it that is no comment. A long string is on each of its lines. */
function firstTokens(tree: SyntaxTree): Map<number, SyntaxNode> {
  const tokens = new Map<number, SyntaxNode>();
  for (let index = 1; index < tree.after[0]!; index = tree.isComment(index) ? tree.after[index]! : index + 1) {
    if (tree.isComment(index) || tree.after[index] !== index + 1 || tree.textOf(index).trim() === "") continue;
    for (let line = tree.row[index]! + 1; line <= tree.endRow[index]! + 1; line++) {
      if (!tokens.has(line)) tokens.set(line, new SyntaxNode(tree, index));
    }
  }
  return tokens;
}

function reportedLineOf(token: SyntaxNode | undefined, reported: ReadonlyMap<number, unknown>): number | undefined {
  for (let node = token; node?.parent && !(node.named && BOUNDARY.test(node.type)); node = node.parent) {
    const last = SIMPLE_STATEMENT.test(node.type) ? node.tree.endRow[node.index]! : node.row;
    for (let line = node.row + 1; line <= last + 1; line++) if (reported.has(line)) return line;
  }
  return undefined;
}
