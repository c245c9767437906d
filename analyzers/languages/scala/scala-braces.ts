// Braces for the indented blocks of Scala 3, where the grammar does not see that a block begins.
import type { Lexicon } from "../../recovery/lexicon.js";
import { mask } from "../../recovery/mask.js";
import { applyEdits, bracketed, regex, type Edit } from "../../recovery/rewrites.js";

/** What stands at the end of a line, above an indented block. */
interface BlockOpener {
  pattern: RegExp;
  /** Matches the line before it where it opens no such block. */
  unless?: RegExp;
  /** The same with an opening brace. */
  braced: (written: string) => string;
}

/** `xs.map: x =>` becomes `xs.map { x =>`. */
export const COLON_ARGUMENT: BlockOpener = {
  pattern: regex`:(?<=[\w)\]]:)(?: +(?:\w+|${bracketed("()")}) *=>)?(?= *$)`,
  unless:
    /\b(?:class|trait|object|enum|new|package|extends|derives|with|type)\b|\b(?:def|va[lr]|given) [^=]*$|^\s*\)(?:\(.*)?$|\bcase\b(?!.*=>)/,
  braced: (written) => ` {${written.slice(1)}`,
};

/** After these the grammar takes one expression, and not a block. */
export const ASSIGNMENT: BlockOpener = {
  pattern: /(?<= )(?:[-+*|&:]{0,2}=|<-|return|throw)(?= *$)/gm,
  unless: /\b(?:def|va[lr]|type|given)\b[^=]*$|^\s*[)\]:]|: [^=]*$/,
  braced: (written) => `${written} {`,
};

export const ANONYMOUS_CLASS: BlockOpener = {
  pattern: /:(?= *$)(?<=\bnew [^\n]{1,300})/gm,
  braced: () => " {",
};

export const SINGLE_CATCH: BlockOpener = {
  pattern: /\bcatch +case\b.{1,300}=>(?= *$)/gm,
  braced: (written) => written.replace("catch", "catch {"),
};

const MAX_BLOCK_LENGTH = 20_000;

export function withBraces(text: string, lexicon: Lexicon, openers: readonly BlockOpener[]): string {
  const masked = mask(text, lexicon);
  const edits = openers.flatMap(({ pattern, unless, braced }) =>
    [...masked.matchAll(pattern)].flatMap(({ index, 0: { length } }): Edit[] => {
      const line = masked.slice(masked.lastIndexOf("\n", index) + 1, index);
      if (unless?.test(line)) return [];
      const start = index + length;
      const end = start + blockLength(masked.slice(start, start + MAX_BLOCK_LENGTH), line.search(/\S|$/));
      const opener = { start: index, end: start, text: braced(text.slice(index, start)) };
      return end > start ? [opener, { start: end, end, text: " }" }] : [];
    }),
  );
  return applyEdits(text, edits);
}

/** The block ends before a line that is not indented deeper, or before a bracket that it did not open. */
function blockLength(code: string, indent: number): number {
  let depth = 0;
  for (const { 0: sign, index } of code.matchAll(/[()[\]{}]|\n *(?=[^\s"])|\n *"(?<!"\n *")|$/g)) {
    depth += Number(/^[([{]/.test(sign)) - Number(/^[)\]}]/.test(sign));
    const isDedented =
      depth === 0 && (sign === "" || (sign[0] === "\n" && /^\n */.exec(sign)![0].length <= indent + 1));
    if (depth < 0 || isDedented) return code.slice(0, index).trimEnd().replace(/,$/, "").length;
  }
  return 0;
}
