import type { Role } from "../engine/roles.js";
import type { Increment } from "../engine/unit.js";
import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree } from "../parser/tree.js";

/** A construct that adds points. */
export interface ExplainedIncrement {
  line: number;
  /** A keyword or operator, such as `if`, `&&` or `else if`; never a name from the code. */
  construct: string;
  cyclomatic: number;
  cognitive: number;
  /** The cognitive nesting level that it stands at. */
  level: number;
}

const KEYWORD =
  /^(?:if|unless|guard|elif|elsif|elseif|for|foreach|while|until|do|loop|repeat|switch|match|when|case|select|catch|except|rescue|goto|break|continue)$/;

const OPERATORS = new Set<Role>(["and", "or", "fallback"]);

const PLAIN_NAMES: Partial<Record<Role, string>> = {
  "else-if": "else if",
  "for-clause": "for",
  "if-clause": "if",
  arm: "case",
  guard: "case guard",
  jump: "labelled jump",
};

export function explainIncrements(tree: SyntaxTree, increments: readonly Increment[]): ExplainedIncrement[] {
  return increments
    .filter(({ cyclomatic, cognitive }) => cyclomatic + cognitive > 0)
    .map(({ node, role, cyclomatic, cognitive, level }) => {
      const { row, construct } = describe(new SyntaxNode(tree, node), role);
      return { line: row + 1, construct, cyclomatic, cognitive, level };
    })
    .sort((a, b) => a.line - b.line);
}

/** The line is that of the keyword, which in `x if y` or `a ? b : c` may stand below the start. */
function describe(node: SyntaxNode, role: Role): { row: number; construct: string } {
  if (OPERATORS.has(role)) {
    return { row: node.row, construct: node.text === "?" ? "?:" : node.text };
  }
  const keyword = node.children.find(({ named, type }) => !named && (KEYWORD.test(type) || type === "?"));
  const { row } = keyword ?? node;
  if (node.type === "let_declaration") return { row, construct: "let else" };
  const written = keyword && isNamedByKeyword(role, keyword.type) ? keyword.type : undefined;
  return { row, construct: written ?? PLAIN_NAMES[role] ?? role };
}

function isNamedByKeyword(role: Role, keyword: string): boolean {
  if (role === "else-if") return keyword !== "if";
  return role !== "ternary" && role !== "guard" && keyword !== "?";
}
