import type { Role } from "../../engine/roles.js";
import { all, isConstantName } from "../families/defaults.js";
import { indentBased } from "../families/indent-based.js";
import { SyntaxNode } from "../../parser/node.js";
import { bashRecovery } from "./bash-repairs.js";

const READ_ONLY = /^(?:readonly|\w+[ \t]+-[a-zA-Z]*r[a-zA-Z]*)\s/;

function arm(item: SyntaxNode): Role | undefined {
  const patterns = item.tree.text.slice(item.start, item.childOfType(")")?.end ?? item.start);
  return /(?:^\(?|\|)[\s\\]*\*\s*(?:\||\)$)/.test(patterns) ? undefined : "arm";
}

/** `break 2` leaves an outer loop, as a labelled jump does. */
function command(node: SyntaxNode): Role | undefined {
  if (!/^(?:break|continue)$/.test(node.child("name")?.text ?? "")) return undefined;
  return (node.child("argument")?.text ?? "1") === "1" ? undefined : "jump";
}

function constantAssignment(node: SyntaxNode): Role | undefined {
  const parent = node.parent!;
  const isReadOnly = parent.type === "declaration_command" && READ_ONLY.test(parent.text);
  return isReadOnly || isConstantName(node.child("name")) ? "constant" : undefined;
}

/** The condition of an `if` is a list of commands, which `then` ends. */
function isHeader(child: SyntaxNode): boolean {
  const parent = child.parent!;
  if (parent.type === "if_statement" || parent.type === "elif_clause") {
    return child.start < (parent.childOfType("then")?.start ?? 0);
  }
  return child.type !== "case_item" && !/^(?:body|consequence|alternative)$/.test(child.field ?? "");
}

/** A function declares no parameters: it has as many as the highest positional one that it uses. */
function countParameters({ tree, index: unit }: SyntaxNode): number {
  let highest = 0;
  for (let index = unit + 1; index < tree.after[unit]!; index++) {
    const node = new SyntaxNode(tree, index);
    if (node.type === "function_definition") index = tree.after[index]! - 1;
    else if (node.type === "variable_name") highest = Math.max(highest, positionOf(node));
  }
  return highest;
}

/** Without braces only one digit belongs to the name: `$10` is `$1` and a zero. */
function positionOf(name: SyntaxNode): number {
  const digits = name.parent!.type === "expansion" ? /^\d{1,4}$/ : /^\d/;
  return Number(digits.exec(name.text)?.[0] ?? 0);
}

function callee(node: SyntaxNode): SyntaxNode | undefined {
  const name = node.child("name")?.firstChild;
  return name?.type === "word" && !/^(?:return|break|continue)$/.test(name.text) ? name : undefined;
}

/** The `true` of `command || true`, which runs nothing. */
function ignoredFailure(node: SyntaxNode): SyntaxNode[] | undefined {
  const isIdle = node.end - node.start <= "true".length && /^(?:true|:)$/.test(node.text);
  return isIdle && node.previousSibling?.type === "||" ? [] : undefined;
}

export default indentBased({
  id: "bash",
  grammar: "@vscode/tree-sitter-wasm/wasm/tree-sitter-bash.wasm",
  nodes: {
    function_definition: "function",
    if_statement: "if",
    elif_clause: "else-if",
    else_clause: "else",
    ternary_expression: "ternary",
    ...all("loop", "for_statement", "c_style_for_statement", "while_statement"),
    case_statement: "switch",
    case_item: arm,
    command,
    ...all("operation", "list", "binary_expression", "heredoc_redirect"),
    // The grammar hangs a redirection or a pipe on the whole list before it, which must not end a run of operators.
    ...all("group", "parenthesized_expression", "redirected_statement", "pipeline"),
    comment: "comment",
    ...all("string", "string", "raw_string", "ansi_c_string", "heredoc_body"),
    ...all("interpolation", "simple_expansion", "expansion", "command_substitution", "arithmetic_expansion"),
    number: (node) => (node.parent!.type === "file_redirect" || !node.tree.isLeaf(node.index) ? undefined : "number"),
    variable_assignment: constantAssignment,
  },
  tokens: { "&&": "and", "||": "or" },
  isHeader,
  statements: {
    types:
      /^(?:(?:unset_)?command|variable_assignment|function_definition|(?:if|case|while|(?:c_style_)?for)_statement)$/,
    exceptFields: ["initializer"],
  },
  lambdas: { assignments: {}, calls: {}, wrappers: [] },
  calls: { command: callee },
  returns: { command_name: ({ text }) => (text === "return" ? "function" : undefined) },
  errorHandlers: { command: ignoredFailure },
  countParameters,
  recovery: bashRecovery,
});
