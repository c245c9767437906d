import type { FunctionMeasurement } from "../../../analyzers/measurement.js";
import type { MeasuredCorpus } from "./corpus.js";
import type { Reference, ReferenceFunction } from "./reference.js";

export interface Agreement {
  /** Those that either side found. */
  functions: number;
  raw: number;
  adjusted: number;
  /** Files that the reference tool could not read. */
  unread: number;
  disagreements: string[];
}

type Pair = [ours: FunctionMeasurement | undefined, theirs: ReferenceFunction | undefined];

export function noAgreement(): Agreement {
  return { functions: 0, raw: 0, adjusted: 0, unread: 0, disagreements: [] };
}

function pairUp(ours: FunctionMeasurement[], theirs: ReferenceFunction[], key: Reference["matchBy"]): Pair[] {
  const waiting = new Map<unknown, FunctionMeasurement[]>();
  for (const unit of ours) waiting.set(unit[key], [...(waiting.get(unit[key]) ?? []), unit]);
  const pairs = theirs.map((unit): Pair => [waiting.get(unit[key])?.shift(), unit]);
  return [...pairs, ...[...waiting.values()].flat().map((unit): Pair => [unit, undefined])];
}

function tally(total: Agreement, path: string, [ours, theirs]: Pair, metric: Reference["metric"]): void {
  const value = ours ? ours[metric] : "missing";
  const { raw, adjusted } = theirs ?? { raw: NaN, adjusted: "missing" };
  total.functions++;
  if (value === raw) total.raw++;
  if (value === adjusted) total.adjusted++;
  else total.disagreements.push(`${path}:${(ours ?? theirs)!.line}: ours ${value}, theirs ${adjusted}`);
}

/** Adds a corpus to `total`. A function that only one side finds is a disagreement, also in a file that we skip. */
export async function compare(reference: Reference, corpus: MeasuredCorpus, total: Agreement): Promise<void> {
  const paths = [...corpus.files.keys(), ...corpus.skipped.keys()];
  const results = await reference.measure(paths);
  total.unread += paths.length - results.size;
  for (const [path, theirs] of results) {
    const ours = corpus.files.get(path)?.functions.filter(reference.covers) ?? [];
    const isSeen = ([one, other]: Pair): boolean => !reference.skips?.(path, (one ?? other)!, other !== undefined);
    for (const pair of pairUp(ours, theirs, reference.matchBy).filter(isSeen))
      tally(total, path, pair, reference.metric);
  }
}
