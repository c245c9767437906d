import type { ClassifiedTree } from "../engine/roles.js";
import type { SyntaxNode } from "../parser/node.js";

/** Nodes whose named children are statements. The grammars agree on so few names that one list serves them all. */
const BLOCKS = new Set(
  `program module source_file compilation_unit block statement_block compound_statement constructor_body colon_block
  statement_list statements indented_block lambda_literal body_statement block_body then else do begin ensure do_group
  subshell`.split(/\s+/),
);

/** Nodes whose statements follow a token. */
const OPENERS = new Map([
  ...`switch_case switch_default case_statement default_statement switch_section switch_block_statement_group
  switch_statement_case switch_statement_default`
    .split(/\s+/)
    .map((type) => [type, ":"] as const),
  ["case_clause", "=>"],
  ["case_item", ")"],
  ["if_statement", "then"],
  ["elif_clause", "then"],
]);

/** What stands among statements without being one. */
const CLAUSES = new Set(
  `statement_list statements body_statement block_body block_parameters lambda_parameters lambda_function_type
  capture_list rescue else ensure elif_clause else_clause case_clause switch_label empty_statement php_tag`.split(
    /\s+/,
  ),
);

const COLLECTIONS = new Set(
  `object array dictionary list tuple set hash literal_value initializer_list field_initializer_list array_expression
  array_creation_expression array_initializer initializer_expression array_literal dictionary_literal list_literal
  set_or_map_literal`.split(/\s+/),
);

/** A literal with entries. The shell's `list` is none, which its role `operation` tells. */
export function isCollection(type: string): boolean {
  return COLLECTIONS.has(type);
}

export function holdsStatements(type: string): boolean {
  return BLOCKS.has(type) || OPENERS.has(type) || type === "else_clause";
}

/** The statements directly in a node; none if it is no list of statements. */
export function statementsIn({ roles }: ClassifiedTree, node: SyntaxNode): SyntaxNode[] {
  const statements: SyntaxNode[] = [];
  // The block of a `switch` holds its cases.
  const first = firstInList(node);
  if (first && BLOCKS.has(node.type) && node.field === "body" && roles[node.parent!.index] === "switch") return [];
  for (let child = first; child; child = child.nextSibling) {
    if (child.named && roles[child.index] !== "comment" && !CLAUSES.has(child.type)) statements.push(child);
  }
  return statements;
}

function firstInList(node: SyntaxNode): SyntaxNode | undefined {
  const { type } = node;
  if (BLOCKS.has(type)) return node.firstChild;
  // Only the shell has bare statements after `else`.
  if (type === "else_clause") return node.parent!.childOfType("fi") && node.firstChild;
  const opener = OPENERS.get(type);
  return opener === undefined ? undefined : node.childOfType(opener);
}

/** What a branch runs: the statements of its block, or the one statement that stands in place of a block. */
export function statementsOfBranch(source: ClassifiedTree, branch: SyntaxNode): SyntaxNode[] {
  const list = branch.childOfType("statement_list") ?? branch;
  return BLOCKS.has(list.type) ? statementsIn(source, list) : [branch];
}
