// Pairs a baseline's entries with the present code, through the matcher that compares two versions.
import type { Rule } from "../../project/config/rules.js";
import type { Config } from "../../project/config/schema.js";
import { runsMissingFrom, type Code, type Runs } from "../compare/code.js";
import type { Ancestor, Lineage } from "../compare/families.js";
import { matchCandidates, type Candidate } from "../compare/match.js";
import { functionsOf, wholeFile, type FileVersion, type Subject } from "../compare/version.js";
import { excessesByUnit, type Excess } from "../judge.js";
import { valueOf } from "../rule-values.js";
import type { BaselineEntry } from "./baseline-file.js";
import { runsOf, sketchOf, SLOTS } from "./sketch.js";

/** The share of a part that is code of the whole, and not its own header and the like. */
const TAKEN_OVER = 0.9;
const MIN_SHARED_SLOTS = 3;

/** A function or a file as it is now, in the terms in which a baseline knows it. */
export class Sketched implements Candidate {
  readonly path: string;
  readonly qualifiedName: string;
  readonly fingerprint: string;
  readonly code: Code;
  private known: Pick<BaselineEntry, "sketch" | "codeSketch"> | undefined;

  /** A baseline's `fingerprint` and `sketch` are of the text as written, comments included. */
  constructor(
    readonly written: Subject,
    private readonly withoutComments: Subject,
    readonly excesses: readonly Excess[],
  ) {
    ({ path: this.path, qualifiedName: this.qualifiedName, fingerprint: this.fingerprint } = written);
    this.code = sketchedCode(() => this.sketches);
  }

  /** Some of its lines did not parse, so its numbers may be too low. */
  get isPartial(): boolean {
    return this.written.unit?.partial === true;
  }

  valueOf(rule: Rule): number {
    const { unit, file } = this.written;
    return valueOf(rule, file.measurement, rule === "fileLength" ? undefined : unit) ?? 0;
  }

  entryWith(values: BaselineEntry["values"]): BaselineEntry {
    const { path, qualifiedName, fingerprint } = this;
    const cyclomatic = values.cyclomaticComplexity === undefined ? this.written.unit?.cyclomatic : undefined;
    return { path, function: qualifiedName || null, values, fingerprint, ...this.sketches, cyclomatic };
  }

  /** Lazy: the matcher asks only of those that it could not pair by their fingerprint. */
  private get sketches(): Pick<BaselineEntry, "sketch" | "codeSketch"> {
    if (this.known) return this.known;
    const sketch = sketchOf(this.written.body ?? "");
    const hasComments = this.withoutComments.fingerprint !== this.fingerprint;
    const codeSketch = hasComments ? sketchOf(this.withoutComments.body ?? "") : sketch;
    return (this.known = { sketch, codeSketch: codeSketch === sketch ? undefined : codeSketch });
  }
}

function sketchedCode(sketches: () => Pick<BaselineEntry, "sketch" | "codeSketch">): Code {
  let runs: Runs[] | undefined;
  return {
    size: SLOTS,
    runs: () => (runs ??= [runsOf(sketches().sketch), runsOf(sketches().codeSketch ?? sketches().sketch)]),
  };
}

export function sketchAll(version: FileVersion, config: Config): Sketched[] {
  const excesses = excessesByUnit(version.path, version.measurement, config);
  const subjectsOf = (file: FileVersion): Subject[] => [wholeFile(file), ...functionsOf(file)];
  const withoutComments = subjectsOf(version);
  return subjectsOf({ ...version, blankComments: undefined }).map(
    (written, at) => new Sketched(written, withoutComments[at]!, excesses.get(written.unit) ?? []),
  );
}

/** Code of today, with its own entry and those whose code it took. */
export interface Pair {
  subject: Sketched;
  entry: BaselineEntry | undefined;
  sources: BaselineEntry[];
}

type Old = Candidate & { entry: BaselineEntry; code: Code };

/** Files are matched among files, and functions among functions. */
export function matchEntries(entries: readonly BaselineEntry[], subjects: readonly Sketched[]): Pair[] {
  const olds = entries.map((entry): Old => {
    const { path, fingerprint } = entry;
    return { path, qualifiedName: entry.function ?? "", fingerprint, code: sketchedCode(() => entry), entry };
  });
  // A baseline lists only those with findings, so of two that fit equally well, one with findings is the one meant.
  const news = subjects.toSorted((a, b) => Math.sign(b.excesses.length) - Math.sign(a.excesses.length));
  const pairs = new Map(
    [true, false].flatMap((isFile) => {
      const isKind = ({ qualifiedName }: Candidate): boolean => (qualifiedName === "") === isFile;
      return [...matchCandidates(olds.filter(isKind), news.filter(isKind))];
    }),
  );
  const successors = new Map([...pairs].map(([now, old]) => [old, now]));
  const shrunk = olds.filter((old) => hasShrunk(old.entry, successors.get(old)));
  return subjects.map((subject) => {
    const own = pairs.get(subject);
    const mayHaveTaken = subject.excesses.length > 0 && subject.fingerprint !== own?.fingerprint;
    const sources = mayHaveTaken
      ? shrunk.filter((old) => old !== own && tookCode(subject, old, successors.get(old)))
      : [];
    return { subject, entry: own?.entry, sources: sources.map(({ entry }) => entry) };
  });
}

function hasShrunk({ values }: BaselineEntry, successor: Sketched | undefined): boolean {
  return !successor || Object.entries(values).some(([rule, value]) => successor.valueOf(rule) < value!);
}

/** A part of a function has the function's slots in proportion to its size, and the rest of the function lacks them. */
function tookCode(subject: Sketched, old: Old, successor: Sketched | undefined): boolean {
  const shares = subject.excesses.flatMap(({ finding: { rule, value } }) => {
    const earlier = old.entry.values[rule];
    return earlier === undefined ? [] : [Math.min(1, value / earlier)];
  });
  if (shares.length === 0) return false;
  const share = TAKEN_OVER * Math.min(...shares);
  // A sketch is a sample, so the count may fall short of its mean by two standard deviations.
  const enough = Math.max(MIN_SHARED_SLOTS, SLOTS * share - 2 * Math.sqrt(SLOTS * share * (1 - share)));
  return old.code.runs(0).some((slots, way) => {
    const lost = runsMissingFrom(slots, successor?.code.runs(0)[way]);
    return lost.size - runsMissingFrom(lost, subject.code.runs(0)[way]).size >= enough;
  });
}

/** One for each finding of the pair that no inline exception hides. */
export function lineagesOf({ subject, entry, sources }: Pair): Lineage[] {
  const hasMoved =
    entry !== undefined && (entry.path !== subject.path || (entry.function ?? "") !== subject.qualifiedName);
  return subject.excesses
    .filter(({ suppressed }) => !suppressed)
    .map(({ finding }) => {
      const own = entry && ancestorOf(entry, finding.rule);
      // What does not parse may score too low, which is no improvement.
      if (own?.value && subject.isPartial) own.value = Math.min(own.value, finding.value);
      const { cyclomatic } = subject.written.unit ?? {};
      return { finding, cyclomatic, own, hasMoved, sources: sources.map((source) => ancestorOf(source, finding.rule)) };
    });
}

function ancestorOf(entry: BaselineEntry, rule: Rule): Ancestor {
  const { path, function: name, values, cyclomatic = values.cyclomaticComplexity } = entry;
  return { identity: entry, path, function: name, value: values[rule] ?? null, cyclomatic };
}
