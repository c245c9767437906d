import type { Lexicon } from "../../recovery/lexicon.js";
import { mask } from "../../recovery/mask.js";
import { applyEdits, bracketed, regex, type Edit } from "../../recovery/rewrites.js";

/** A colon, with or without parameters, at the end of a line. */
const COLON_ARGUMENT = regex`:(?<=[\w)\]]:)(?: +(?:\w+|${bracketed("()")}) *=>)?(?= *$)`;
const DEFINITION =
  /\b(?:class|trait|object|enum|given|new|package|extends|derives|with|type)\b|\b(?:def|va[lr]) [^=]*$|^\s*(?:\)|case\b(?!.*=>))/;
const MAX_BLOCK_LENGTH = 20_000;

/**
 * Puts braces around each indented argument: `xs.map: x =>` becomes `xs.map { x =>`. The grammar reads that form in
 * more places, such as after an infix operator.
 */
export function withBraces(text: string, lexicon: Lexicon): string {
  const masked = mask(text, lexicon);
  const edits: Edit[] = [];
  for (const { index, 0: opener } of masked.matchAll(COLON_ARGUMENT)) {
    const line = masked.slice(masked.lastIndexOf("\n", index) + 1, index);
    if (DEFINITION.test(line)) continue;
    const start = index + opener.length;
    const end = start + blockLength(masked.slice(start, start + MAX_BLOCK_LENGTH), line.search(/\S/));
    if (end > start) edits.push({ start: index, end: index + 1, text: " {" }, { start: end, end, text: " }" });
  }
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
