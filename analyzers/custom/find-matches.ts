// A pattern comes from a config that nobody vouches for, and may backtrack for years. Only `vm` can interrupt one.
import { createContext, Script, type Context } from "node:vm";

export interface Piece {
  /** Its offset in the file. */
  start: number;
  text: string;
}

/** A sound pattern reads the largest file that we measure in a fraction of this. */
const TIME_LIMIT_MS = 1000;
/** A pattern that was stopped gets less time on the next files, and soon none, so that a scan of many still ends. */
const SHORT_TIME_LIMIT_MS = 50;
const MAX_STOPS = 20;
/** After so many different patterns were stopped, all get the short time, or a hook would wait a second for each. */
const MAX_SLOW_STOPS = 2;
/** A server that runs for days gives the pattern a new chance. */
const FORGIVEN_AFTER_MS = 60_000;

const stops = new Map<string, { count: number; at: number }>();
let sandbox: { script: Script; context: Context } | undefined;

/** The offset of each match that is not empty, or `undefined` if the pattern had to be stopped. */
export function findMatches(pattern: RegExp, pieces: readonly Piece[]): number[] | undefined {
  for (const [key, { at }] of stops) if (Date.now() - at > FORGIVEN_AFTER_MS) stops.delete(key);
  const count = stops.get(String(pattern))?.count ?? 0;
  const isSuspect = count > 0 || stops.size >= MAX_SLOW_STOPS;
  if (count >= MAX_STOPS) return undefined;
  try {
    return withTimeLimit(isSuspect ? SHORT_TIME_LIMIT_MS : TIME_LIMIT_MS, () => offsetsOf(pattern, pieces));
  } catch {
    // It ran out of time, or of the stack that it backtracks on.
    stops.set(String(pattern), { count: count + 1, at: Date.now() });
    return undefined;
  }
}

function offsetsOf(pattern: RegExp, pieces: readonly Piece[]): number[] {
  const offsets: number[] = [];
  for (const { start, text } of pieces) {
    for (const match of text.matchAll(pattern)) if (match[0] !== "") offsets.push(start + match.index);
  }
  return offsets;
}

function withTimeLimit<Result>(timeout: number, work: () => Result): Result {
  sandbox ??= { script: new Script("work()"), context: createContext({}) };
  const { script, context } = sandbox;
  context["work"] = work;
  try {
    return script.runInContext(context, { timeout }) as Result;
  } finally {
    context["work"] = undefined;
  }
}
