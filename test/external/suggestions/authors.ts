import { explainText } from "../../../analyzers/explain/explain.js";
import type { Corpus } from "../accuracy/corpus.js";
import { inlinedHelpers, type Inlined } from "./inline.js";
import { LIMITS, share } from "./packages.js";

export function isAuthors({ line, endLine }: Pick<Inlined, "line" | "endLine">, wanted: Inlined) {
  return Math.abs(line - wanted.line) <= 1 && Math.abs(endLine - wanted.endLine) <= 1;
}

export function hostOf({ host, endLine }: Inlined) {
  return {
    limits: LIMITS,
    only: (unit: { line: number; endLine: number; kind: string }) =>
      unit.kind !== "module" && unit.line === host && unit.endLine >= endLine,
  };
}

/** The position of the author's range among our suggestions; -1 if it is not there. */
async function positionOf(inlined: Inlined) {
  const [unit] = await explainText(inlined.text, inlined.path, hostOf(inlined));
  return (
    unit?.suggestions.slice(0, 5).findIndex((each) => each.kind === "extract-function" && isAuthors(each, inlined)) ??
    -1
  );
}

export async function compareWithAuthors(corpora: Corpus[]) {
  const results: { language: string; bare: number; asWritten: number }[] = [];
  for (const corpus of corpora) {
    const language = corpus.language.replace("typescript", "javascript");
    for (const { bare, asWritten } of await inlinedHelpers(corpus))
      results.push({ language, bare: await positionOf(bare), asWritten: await positionOf(asWritten) });
  }
  for (const language of [...new Set(results.map((each) => each.language)), "all"]) {
    const own = results.filter((each) => language === "all" || each.language === language);
    const count = (test: (result: (typeof own)[number]) => boolean) => share(own.filter(test).length, own.length);
    console.log(
      `${language}: in the first five ${count(({ bare }) => bare >= 0)}, first ${count(({ bare }) => bare === 0)}`,
    );
    console.log(
      `  with the helper's own blank lines and comments: ${count(({ asWritten }) => asWritten >= 0)}, first ${count(({ asWritten }) => asWritten === 0)}`,
    );
  }
}
