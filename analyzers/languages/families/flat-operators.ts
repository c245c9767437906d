import type { Role } from "../../engine/roles.js";
import type { SyntaxNode } from "../../parser/node.js";

const REACH = 200;
const TIGHTER_BEFORE = /(?:[-+*/%<^~!]|[=!<>]=|\?\?|(?<![-=])>)$/;
const TIGHTER_AFTER = /^(?:[-+*%<>^~.]|\/(?![/*])|[=!]=|\?\?)/;

/**
 * The rule for parentheses where the grammar ignores precedence. There every infix expression has to be a group, since
 * `a && b == c && d` may be read as `((a && b) == c) && d`; so it is the parentheses that must end a run of operators
 * in `(a && b) == (c && d)`.
 */
export function groupUnlessOperand(parentheses: SyntaxNode): Role | undefined {
  const { tree, start, end } = parentheses;
  const before = tree.text.slice(Math.max(0, start - REACH), start).trimEnd();
  const after = tree.text.slice(end, end + REACH).trimStart();
  return TIGHTER_BEFORE.test(before.slice(-2)) || TIGHTER_AFTER.test(after) ? undefined : "group";
}
