// Compares our numbers with independent tools on real code: see docs/evidence.md.
// Usage: npm run accuracy -- [--details] [--folder PATH]… [LANGUAGE or PACKAGE…]
import { parseArgs } from "node:util";
import { checkstyle } from "./checkstyle.js";
import { clangTidy } from "./clang-tidy.js";
import { compare, noAgreement } from "./compare.js";
import { corporaIn, listCorpora, measureCorpus, type Corpus } from "./corpus.js";
import { eslint, sonarjs } from "./eslint.js";
import { parsers } from "./parsers.js";
import { pmccabe } from "./pmccabe.js";
import { radon } from "./radon.js";
import type { Reference } from "./reference.js";
import { agreementTable, details, missedTargets, missingTools, parseTable, type LanguageResult } from "./report.js";
import { reportStructure } from "./structure/structure-report.js";

const REFERENCES: Reference[] = [eslint, sonarjs, radon, checkstyle, pmccabe, clangTidy, ...parsers];

const failures: string[] = [];

async function addCorpus(result: LanguageResult, corpus: Corpus): Promise<void> {
  console.error(`${corpus.language}: ${corpus.package}`);
  try {
    const measured = await measureCorpus(corpus);
    result.corpora.set(corpus, measured);
    for (const [reference, agreement] of result.agreements) await compare(reference, measured, agreement);
  } catch (error) {
    failures.push(`${corpus.language}: ${corpus.package}: ${(error as Error).message}`);
  }
}

async function runLanguage(language: string, corpora: Corpus[]): Promise<LanguageResult> {
  const references = REFERENCES.filter((reference) => reference.languages.includes(language));
  const missing = references.filter((reference) => reference.isInstalled?.() === false);
  const installed = references.filter((reference) => !missing.includes(reference));
  const agreements = new Map(installed.map((reference) => [reference, noAgreement()]));
  const result: LanguageResult = { language, corpora: new Map(), agreements, missing };
  for (const corpus of corpora) if (corpus.language === language) await addCorpus(result, corpus);
  return result;
}

function printTables(results: LanguageResult[], withDetails = false): void {
  if (withDetails) console.log(results.flatMap(details).join("\n"));
  if (results.length > 0) console.log(`${agreementTable(results)}\n\n${parseTable(results)}`);
}

function printOutcome(missing: ReadonlySet<string>): void {
  for (const failure of failures) console.error(`FAILED ${failure}`);
  for (const tool of missing) console.error(`MISSING ${tool}`);
  if (failures.length > 0) process.exitCode = 1;
  else if (missing.size > 0) process.exitCode = 2;
}

const { values, positionals: only } = parseArgs({
  options: { details: { type: "boolean" }, folder: { type: "string", multiple: true } },
  allowPositionals: true,
});
const chosen = (values.folder?.flatMap(corporaIn) ?? listCorpora()).filter(
  (corpus) => only.length === 0 || only.includes(corpus.language) || only.includes(corpus.package),
);
const withStructure = !values.folder && (only.length === 0 || only.includes("structure"));
if (chosen.length === 0 && !withStructure) failures.push(`no corpus has the language or package ${only.join(" or ")}`);

const results: LanguageResult[] = [];
for (const language of new Set(chosen.map((corpus) => corpus.language).toSorted())) {
  results.push(await runLanguage(language, chosen));
}
printTables(results, values.details);
failures.push(...results.flatMap(missedTargets));
if (withStructure) failures.push(...reportStructure(values.details === true));
printOutcome(new Set(results.flatMap(missingTools)));
