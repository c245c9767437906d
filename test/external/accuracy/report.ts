import type { Agreement } from "./compare.js";
import type { Corpus, MeasuredCorpus } from "./corpus.js";
import type { Reference } from "./reference.js";

export interface LanguageResult {
  language: string;
  corpora: Map<Corpus, MeasuredCorpus>;
  agreements: Map<Reference, Agreement>;
  /** The references whose tool is not installed. */
  missing: Reference[];
}

const C_LIKE = new Set(["c", "cpp"]);
const WITH_MACROS = new Set([...C_LIKE, "objective-c"]);

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function parseTotals({ corpora }: LanguageResult) {
  const files = [...corpora.values()].flatMap((corpus) => [...corpus.files.values()]);
  const ranges = files.flatMap((file) => file.unparsed ?? []);
  return {
    files: files.length,
    skipped: sum([...corpora.values()].map((corpus) => corpus.skipped.size)),
    partial: files.filter((file) => file.status === "partial").length,
    lines: sum(files.map((file) => file.length)),
    unparsed: sum(ranges.map(({ line, endLine }) => endLine - line + 1)),
  };
}

function percent(part: number, whole: number): string {
  if (whole === 0) return "none";
  const share = (100 * part) / whole;
  // Only all or nothing may read as 100% or 0%.
  if (share > 99.99 && part < whole) return ">99.99%";
  return share < 0.01 && part > 0 ? "<0.01%" : `${share.toFixed(2)}%`;
}

function table(header: string[], rows: (string | number)[][]): string {
  const all = [header, header.map(() => "---"), ...rows];
  return all.map((row) => `| ${row.map((cell) => cell.toLocaleString("en-US")).join(" | ")} |`).join("\n");
}

export function agreementTable(results: readonly LanguageResult[]): string {
  const rows = results.flatMap(({ language, agreements, missing }) => [
    ...[...agreements].map(([{ tool, metric }, { functions, raw, adjusted, unread }]) => {
      const shares = [percent(raw, functions), percent(adjusted, functions)];
      return [language, tool, metric, functions, ...shares, functions - adjusted, unread];
    }),
    ...missing.map(({ tool, metric }) => [language, tool, metric, "not installed", "", "", "", ""]),
  ]);
  const header = ["Language", "Tool", "Metric", "Functions", "Raw", "Adjusted", "Differing", "Files it cannot read"];
  return table(header, rows);
}

export function parseTable(results: readonly LanguageResult[]): string {
  const rows = results.map((result) => {
    const { files, skipped, partial, lines, unparsed } = parseTotals(result);
    const names = [...result.corpora.keys()].map((corpus) => [corpus.package, corpus.version].join(" ").trim());
    const code = [...new Set(names)].join(", ");
    return [result.language, files, skipped, partial, lines, percent(unparsed, lines), code];
  });
  return table(["Language", "Files", "Skipped", "Partial", "Lines", "Unparsed", "Code"], rows);
}

export function missedTargets(result: LanguageResult): string[] {
  const { language } = result;
  const agreement = language === "c" ? 99 : 99.9;
  const limits = { lines: C_LIKE.has(language) ? 3 : 1, files: WITH_MACROS.has(language) ? 2 : 1 };
  const { files, partial, lines, unparsed } = parseTotals(result);
  const missed = [...result.agreements]
    .filter(([, { adjusted, functions }]) => !((100 * adjusted) / functions >= agreement))
    .map(([{ tool }]) => `under ${agreement}% agreement with ${tool}`);
  if (!((100 * unparsed) / lines < limits.lines)) missed.push(`${limits.lines}% or more of the lines are unparsed`);
  // In a small package, one file is more than the share.
  if (partial > 1 && (100 * partial) / files > limits.files)
    missed.push(`over ${limits.files}% of the files are partial`);
  return missed.map((target) => `${language}: ${target}`);
}

export function missingTools({ language, missing }: LanguageResult): string[] {
  return missing.map(
    ({ tool, packages }) => `${language}: not compared with ${tool}. Install it: sudo apt-get install ${packages}`,
  );
}

/** Every disagreement, skipped file and unparsed range, one a line. */
export function details({ corpora, agreements }: LanguageResult): string[] {
  const unread = [...corpora.values()].flatMap(({ files, skipped }) => [
    ...[...skipped].map(([path, reason]) => `${path}: skipped: ${reason}`),
    ...[...files].flatMap(([path, { unparsed = [] }]) =>
      unparsed.map(({ line, endLine }) => `${path}:${line}: unparsed to line ${endLine}`),
    ),
  ]);
  const differing = [...agreements].flatMap(([{ tool, metric }, { disagreements }]) =>
    disagreements.map((line) => `${line} (${tool}, ${metric})`),
  );
  return [...unread, ...differing];
}
