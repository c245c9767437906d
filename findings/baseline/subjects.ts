import { matchCandidates } from "../compare/match.js";
import { fileCandidate, unitCandidates, type Candidate, type FileVersion } from "../compare/version.js";
import type { Config } from "../../project/config/schema.js";
import { excessesOf, type Excess } from "../judge.js";
import type { BaselineEntry } from "./baseline-file.js";
import { bodyOf, sketchOf } from "./sketch.js";

/** A function or a file as it is now, in the terms in which a baseline knows it. */
export class Subject implements Candidate {
  readonly path: string;
  readonly qualifiedName: string;
  readonly fingerprint: string;
  private readonly code: string;
  private known: string | undefined;

  constructor(
    { path, qualifiedName, fingerprint, body = "" }: Candidate,
    readonly excesses: readonly Excess[],
    /** Some of its lines did not parse, so its numbers may be too low. */
    readonly isPartial: boolean,
  ) {
    this.path = path;
    this.qualifiedName = qualifiedName;
    this.fingerprint = fingerprint;
    this.code = body;
  }

  /** Lazy: the matcher asks only of those that it could not pair by their fingerprint. */
  get sketch(): string {
    return (this.known ??= sketchOf(this.code));
  }

  get body(): string {
    return bodyOf(this.sketch);
  }

  entryWith(values: BaselineEntry["values"]): BaselineEntry {
    const { path, qualifiedName, fingerprint, sketch } = this;
    return { path, function: qualifiedName || null, values, fingerprint, sketch };
  }
}

export function subjectsOf(version: FileVersion, config: Config): Subject[] {
  const byUnit = new Map<Excess["unit"], Excess[]>();
  for (const excess of excessesOf(version.path, version.measurement, config)) {
    byUnit.set(excess.unit, [...(byUnit.get(excess.unit) ?? []), excess]);
  }
  const units = unitCandidates(version).map((now) => new Subject(now, byUnit.get(now.unit) ?? [], !!now.unit.partial));
  return [new Subject(fileCandidate(version), byUnit.get(undefined) ?? [], false), ...units];
}

/** Files are matched among files, and functions among functions. */
export function matchEntries(
  entries: readonly BaselineEntry[],
  subjects: readonly Subject[],
): Map<Subject, BaselineEntry> {
  const olds = entries.map((entry) => ({
    ...entry,
    qualifiedName: entry.function ?? "",
    body: bodyOf(entry.sketch),
    entry,
  }));
  // A baseline lists only those with findings, so of two that fit equally well, one with findings is the one meant.
  const news = subjects.toSorted((a, b) => Math.sign(b.excesses.length) - Math.sign(a.excesses.length));
  const pairs = [true, false].flatMap((isFile) => {
    const isKind = ({ qualifiedName }: Candidate): boolean => (qualifiedName === "") === isFile;
    return [...matchCandidates(olds.filter(isKind), news.filter(isKind))];
  });
  return new Map(pairs.map(([subject, { entry }]) => [subject, entry]));
}
