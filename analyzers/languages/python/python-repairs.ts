import { isBalanced } from "../../recovery/brackets.js";
import { PYTHON_LEXICON } from "../../recovery/lexicon.js";
import { replaceInCode } from "../../recovery/mask.js";
import { bracketed, regex, rewriting, standIn } from "../../recovery/rewrites.js";

/**
 * Matches a bracket, or a line break with the indentation after it. The group is set if the line is blank or lies
 * within a string.
 */
const LAYOUT = /[()[\]{}]|(?<!\\)\n(?:("|[ \t]*(?=\n))|[ \t]*)/g;
const MAX_INDENT = 200;

/**
 * Python ignores the indentation of comments and of lines within brackets, but the grammar ends the block at such a
 * line if it is indented less than its statement.
 */
export function indentContinuations(text: string): string {
  // After a bracket that is never closed, the rest of the file would become one statement.
  if (!isBalanced(text, PYTHON_LEXICON)) return text;
  let depth = 0;
  let statementBreak = "\n";
  return replaceInCode(text, PYTHON_LEXICON, LAYOUT, (written, match) => {
    if (!written.startsWith("\n")) {
      depth = Math.max(0, depth + ("([{".includes(written) ? 1 : -1));
      return written;
    }
    if (depth === 0 && match[1] === undefined) statementBreak = written.slice(0, MAX_INDENT);
    return written.startsWith(statementBreak) ? written : statementBreak + written.slice(1);
  });
}

export const repairNewSyntax = rewriting(PYTHON_LEXICON, [
  // The default of a type parameter becomes one more parameter.
  {
    pattern: regex`\b(?:def|class|type)[ \t]+\w+${bracketed("[]", 8)}`,
    replace: (header) => header.replace(/=\s*\*?/g, (sign) => sign.replace("=", ",").replace("*", "")),
  },
  { pattern: /\blazy[ \t]+(?=import\b|from\b)/g, replace: standIn("") },
  // Unpacking a literal in a bare tuple, and a dictionary in a comprehension.
  { pattern: /\*(?<=(?:[=,]|\b(?:return|yield|in))\s{0,9}\*)(?=[[("])/g, replace: standIn(""), atFaults: true },
  { pattern: /\*\*(?<=\{\s{0,200}\*\*)(?=[^,{}]{1,200}\bfor\b)/g, replace: standIn(""), atFaults: true },
]);
