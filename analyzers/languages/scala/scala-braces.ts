import type { Lexicon } from "../../recovery/lexicon.js";
import { mask } from "../../recovery/mask.js";
import { applyEdits, bracketed, regex, type Edit } from "../../recovery/rewrites.js";

/** A colon, with or without parameters, at the end of a line. */
const COLON_ARGUMENT = regex`:(?<=[\w)\]]:)(?: +(?:\w+|${bracketed("()")}) *=>)?(?= *$)`;
const DEFINITION =
  /\b(?:class|trait|object|enum|given|new|package|extends|derives|with|type)\b|\b(?:def|va[lr]) [^=]*$|^\s*(?:\)|case\b(?!.*=>))/;
const MAX_BLOCK_LENGTH = 20_000;

/** The end of a line after which a block may follow, though the grammar takes only one expression. */
const BEFORE_BLOCK = /(?<= )(?:=|<-|[-+*|&:]+=|return|throw)(?= *$)/gm;
const NO_ASSIGNMENT = /\b(?:def|va[lr]|type|given)\b|^\s*[)\]:]|: [^=]*$/;

/**
 * Puts braces around indented arguments and assigned blocks: `xs.map: x =>` becomes `xs.map { x =>`. The grammar reads
 * that form in more places, such as after an infix operator.
 */
export function withBraces(text: string, lexicon: Lexicon): string {
  const masked = mask(text, lexicon);
  const enclose = (opener: RegExp, exception: RegExp, open: (index: number, end: number) => Edit): Edit[] =>
    [...masked.matchAll(opener)].flatMap(({ index, 0: { length } }) => {
      const line = masked.slice(masked.lastIndexOf("\n", index) + 1, index);
      if (exception.test(line)) return [];
      const start = index + length;
      const end = start + blockLength(masked.slice(start, start + MAX_BLOCK_LENGTH), line.search(/\S|$/));
      return end > start ? [open(index, start), { start: end, end, text: " }" }] : [];
    });
  return applyEdits(text, [
    ...enclose(COLON_ARGUMENT, DEFINITION, (colon) => ({ start: colon, end: colon + 1, text: " {" })),
    ...enclose(BEFORE_BLOCK, NO_ASSIGNMENT, (_, end) => ({ start: end, end, text: " {" })),
  ]);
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
