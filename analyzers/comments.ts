import { C_LEXICON } from "./recovery/lexicon.js";
import { blank, textSpans, type TextSpan } from "./recovery/mask.js";
import { languageById } from "./registry.js";

/** Gives a text with spaces in place of its comments and docstrings, so that every line keeps its number. */
export type CommentBlanker = (text: string) => string;

/** The language that these formats mostly hold. */
const HELD: Record<string, string> = { vue: "typescript", svelte: "typescript", jupyter: "python" };

/** It needs no grammar and parses nothing. */
export async function commentBlankerFor(languageId: string): Promise<CommentBlanker> {
  const id = HELD[languageId] ?? languageId;
  const analyzer = (await languageById(id)?.load())?.default;
  const lexicon = (analyzer && "recovery" in analyzer ? analyzer.recovery.lexicon : undefined) ?? C_LEXICON;
  return (text) => {
    let code = "";
    let from = 0;
    for (const span of textSpans(text, lexicon)) {
      if (!span.comment && !(id === "python" && isDocstring(text, span))) continue;
      code += text.slice(from, span.start) + blank(text.slice(span.start, span.end));
      from = span.end;
    }
    return code + text.slice(from);
  };
}

/** A string that has its lines to itself, and is no argument or entry of a list. */
function isDocstring(text: string, { start, end }: TextSpan): boolean {
  const before = text.slice(Math.max(0, start - 200), start);
  return (
    /(?:^|[^\s,([{+\\]\s*\n)[ \t]*[ru]?$/i.test(before) &&
    /^[ \t]*(?:\n(?!\s*[)\]},])|$)/.test(text.slice(end, end + 200))
  );
}
