// Prints first suggestions beside their code, for a reader to judge.
import { createHash } from "node:crypto";
import { explainText, type Suggestion } from "../../../analyzers/explain/explain.js";
import type { Corpus } from "../accuracy/corpus.js";
import { LIMITS, sourcesOf } from "./packages.js";

const CONTEXT = 8;
const GENERATED = /generated|do not edit/i;

function hashOf(text: string) {
  return createHash("sha1").update(text).digest("hex");
}

/** One function from each of the first few files. Hashes choose both, so that nobody picks the good ones. */
export async function printSample(corpora: Corpus[], perPackage: number) {
  for (const corpus of corpora) {
    const sources = sourcesOf(corpus)
      .filter(({ text }) => !GENERATED.test(text.slice(0, 500)))
      .toSorted((a, b) => hashOf(a.text).localeCompare(hashOf(b.text)));
    let printed = 0;
    for (const { path, text } of sources) {
      if (printed === perPackage) break;
      const units = await explainText(text, path, {
        limits: LIMITS,
        only: ({ kind, cyclomatic, cognitive }) => kind !== "module" && (cyclomatic > 10 || cognitive > 15),
      }).catch(() => []);
      const [unit] = units.toSorted((a, b) => hashOf(a.qualifiedName).localeCompare(hashOf(b.qualifiedName)));
      if (!unit) continue;
      const [first] = unit.suggestions;
      console.log(`\n### ${path}:${unit.line}-${unit.endLine} ${unit.name} ${unit.cyclomatic}/${unit.cognitive}`);
      console.log(first ? `${first.message}\n${excerpt(text, unit, first)}` : "No suggestion.");
      if (first) printed++;
    }
  }
}

function excerpt(text: string, unit: { line: number; endLine: number }, { line, endLine }: Suggestion) {
  const from = Math.max(unit.line, line - CONTEXT);
  const lines = text.split("\n").slice(from - 1, Math.min(unit.endLine, endLine + CONTEXT));
  return lines.map((code, at) => `${from + at >= line && from + at <= endLine ? ">" : " "} ${code}`).join("\n");
}
