// On real code: how many findings get a suggestion, and whether each extraction saves what it promised.
// Usage: npx tsx test/external/explain/promises.ts FOLDER…
import { readFileSync, realpathSync } from "node:fs";
import { extname, join } from "node:path";
import {
  bestSuggestion,
  explainText,
  type ExplainedFunction,
  type Suggestion,
} from "../../../analyzers/explain/explain.js";
import { loadConfig } from "../../../project/config/load.js";
import { METRIC_OF } from "../../../findings/rule-values.js";
import { scanProject } from "../../../findings/scan-result.js";
import { DIALECTS, fill, type Dialect } from "../../analyzers/explain/dialects.js";

const totals = { findings: 0, withSuggestion: 0, extractions: 0, kept: 0 };

function extracted(text: string, dialect: Dialect, { line, endLine, message }: Suggestion): string {
  const lines = text.split(/\r\n?|\n/);
  const indent = /^\s*/.exec(lines[line - 1]!)![0];
  const checks = [...message.matchAll(/`(return|break|continue|goto)`/g)].flatMap(([, jump]) => [
    fill(dialect.if, "result"),
    `  ${jump === "goto" ? "goto out;" : dialect[jump as "return"]}`,
    dialect.endIf,
  ]);
  const call = [fill(dialect.call, "extracted"), ...checks].map((each) => indent + each);
  return lines.toSpliced(line - 1, endLine - line + 1, ...call).join("\n");
}

async function isKept(
  changed: string,
  path: string,
  before: ExplainedFunction,
  { saves }: Suggestion,
): Promise<boolean> {
  const [after] = await explainText(changed, path, {
    only: ({ line, name }) => line === before.line && name === before.name,
  });
  if (!after || after.partial || saves.length > Math.max(0, before.length - after.length)) return false;
  return (["cyclomatic", "cognitive", "nesting"] as const).every(
    (metric) => before[metric] - after[metric] === saves[metric],
  );
}

async function checkExtractions(text: string, path: string, unit: ExplainedFunction): Promise<void> {
  const dialect = DIALECTS[extname(path).slice(1)];
  // Code outside functions is no longer listed once it has no decision.
  if (!dialect || unit.kind === "module") return;
  for (const suggestion of unit.suggestions.filter(({ kind }) => kind === "extract-function")) {
    totals.extractions++;
    if (await isKept(extracted(text, dialect, suggestion), path, unit, suggestion)) totals.kept++;
    else console.log(`not kept: ${path}: ${suggestion.message}`);
  }
}

async function checkFolder(root: string): Promise<void> {
  const { findings } = await scanProject({ root, config: loadConfig(root).config }, { cache: false });
  for (const path of new Set(findings.map((finding) => finding.path))) {
    const text = readFileSync(join(root, path), "utf8");
    const of = (unit: { qualifiedName: string; line: number; endLine: number }) =>
      findings.filter(
        (each) =>
          each.path === path &&
          each.function === unit.qualifiedName &&
          each.line >= unit.line &&
          each.line <= unit.endLine,
      );
    for (const unit of await explainText(text, path, { only: (each) => of(each).length > 0 })) {
      const metrics = of(unit).map(({ rule }) => METRIC_OF[rule as keyof typeof METRIC_OF]);
      totals.findings += metrics.length;
      totals.withSuggestion += metrics.filter((metric) => bestSuggestion(unit, metric)?.saves[metric]).length;
      await checkExtractions(text, join(root, path), unit);
    }
  }
}

for (const folder of process.argv.slice(2)) await checkFolder(realpathSync(folder));
console.log(totals);
