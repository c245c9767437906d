import { explainText, type ExplainedFunction } from "../../analyzers/explain/explain.js";
import { Unmeasurable, type FunctionMeasurement } from "../../analyzers/measurement.js";
import { append } from "../../insights/multimap.js";
import { lineReader } from "../../findings/compare/version.js";
import { cachedValue } from "../../project/measure/cached-value.js";
import type { ScanOptions } from "../../project/scan.js";
import type { MeasuredFile } from "../../findings/summary.js";
import type { Listing } from "./data.js";
import { excerptOf, linesIn, textOf } from "./excerpt.js";
import { flowsIn } from "./flows.js";
import type { Limits } from "./limits.js";
import { worstFirst, type Subject } from "./subjects.js";

/** A longer function is shown by its head and the lines that score, up to this many. */
const MAX_LINES = 1000;
const HEAD_LINES = 20;
const CONTEXT = [-1, 0, 1];
/** A low estimate, which spares parsing the files of functions that cannot fit. */
const LEAST_CHARACTERS_A_LINE = 20;

/** The source and the increments of each function with a finding and of the next worst, by index of `subjects`. */
export async function listingsOf(
  root: string,
  subjects: readonly Subject[],
  limits: Limits,
  options: ScanOptions = {},
): Promise<Record<number, Listing>> {
  const estimate = ({ unit }: Subject): number => Math.min(unit.length, MAX_LINES) * LEAST_CHARACTERS_A_LINE;
  const wanted = withinBudget(worthListing(subjects, limits.extraListings), limits.listingCharacters, estimate);
  const byFile = new Map<MeasuredFile, Subject[]>();
  for (const subject of wanted) append(byFile, subject.file, subject);
  const listings = new Map<Subject, Listing>();
  for (const [at, [file, members]] of [...byFile].entries()) {
    for (const [subject, listing] of await listingsIn(root, file, members, options)) listings.set(subject, listing);
    options.onProgress?.(at + 1, byFile.size);
  }
  const size = (subject: Subject): number => JSON.stringify({ ...listings.get(subject), flow: undefined }).length;
  const found = wanted.filter((subject) => listings.has(subject));
  const kept = new Set(withinBudget(found, limits.listingCharacters, size));
  limitFlows(
    [...kept].map((subject) => listings.get(subject)!),
    limits,
  );
  return Object.fromEntries(
    subjects.flatMap((subject, at) => (kept.has(subject) ? [[at, listings.get(subject)!]] : [])),
  );
}

/** Graphs have a budget of their own, so that none costs a function its source. */
function limitFlows(listings: readonly Listing[], limits: Limits): void {
  const drawable = listings.filter(({ flow }) => flow && flow[0].length <= limits.flowNodes);
  const kept = new Set(withinBudget(drawable, limits.flowCharacters, ({ flow }) => JSON.stringify(flow).length));
  for (const listing of listings) if (!kept.has(listing)) delete listing.flow;
}

function worthListing(subjects: readonly Subject[], extra: number): Subject[] {
  const sorted = subjects.toSorted(worstFirst);
  const flagged = sorted.filter(({ row }) => row.breaches.length > 0);
  const others = sorted.filter(({ row }) => row.breaches.length === 0);
  const untested = others.filter((subject) => subject.uncoveredLines.length > 0);
  untested.sort((a, b) => b.row.crap! - a.row.crap!);
  return [...new Set([...flagged, ...others.slice(0, extra), ...untested.slice(0, extra)])];
}

function withinBudget<Item>(items: readonly Item[], budget: number, size: (item: Item) => number): Item[] {
  let left = budget;
  return items.filter((item) => {
    const needed = size(item);
    if (needed > left) return false;
    left -= needed;
    return true;
  });
}

/** A function that is no longer as it was scanned gets no listing. */
async function listingsIn(
  root: string,
  file: MeasuredFile,
  members: Subject[],
  options: ScanOptions,
): Promise<[Subject, Listing][]> {
  const text = textOf(root, file.path);
  if (text === undefined) return [];
  const subjectOf = new Map(members.map((subject) => [subject.unit, subject]));
  const ordered = file.functions.flatMap((unit) => subjectOf.get(unit) ?? []);
  // Two functions can share a name and a line, so they are told apart by their order.
  const isWanted = file.functions.map((unit) => subjectOf.has(unit));
  let position = 0;
  const only = (): boolean => isWanted[position++] === true;
  const explained = await cachedValue(["explanations", file.path, file.language, isWanted.join(), text], options, () =>
    explainText(text, file.path, { only, language: file.language }),
  ).catch((error: unknown) => {
    if (error instanceof Unmeasurable) return [];
    throw error;
  });
  const flows = await flowsIn(file, text, isWanted, options);
  const linesOf = lineReader(text);
  return explained.flatMap((unit, at): [Subject, Listing][] => {
    const subject = ordered[at]!;
    if (!isSame(unit, subject.unit)) return [];
    const flow = flows[at];
    return [[subject, { ...listingOf(unit, linesOf(unit.cell), subject), ...(flow && { flow }) }]];
  });
}

function isSame(a: FunctionMeasurement, b: FunctionMeasurement): boolean {
  return (["qualifiedName", "line", "endLine", "cyclomatic", "cognitive"] as const).every((key) => a[key] === b[key]);
}

function listingOf(unit: ExplainedFunction, source: readonly string[], { uncoveredLines }: Subject): Listing {
  const lines = linesToShow(unit);
  const shown = new Set(lines);
  return {
    ...excerptOf(source, unit, lines),
    increments: unit.increments
      .filter(({ line }) => shown.has(line))
      .map(({ line, construct, cyclomatic, cognitive }) => [line, construct, cyclomatic, cognitive]),
    suggestions: unit.suggestions.map(({ message, line, endLine, saves }) => ({ message, line, endLine, saves })),
    uncoveredLines: uncoveredLines.filter((line) => shown.has(line)),
  };
}

/** Code outside functions is spread over its file, so it is folded like a long function. */
function linesToShow(unit: ExplainedFunction): number[] {
  const all = linesIn(unit);
  if (unit.kind !== "module" && all.length <= MAX_LINES) return all;
  const scoring = new Set(unit.increments.flatMap(({ line }) => CONTEXT.map((offset) => line + offset)));
  const head = unit.kind === "module" ? 1 : HEAD_LINES;
  return all.filter((line, at) => at < head || scoring.has(line)).slice(0, MAX_LINES);
}
