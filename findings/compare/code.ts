// Code is recognised by its runs of a few tokens, which neither layout nor a change elsewhere in it disturbs.
import { fnv } from "../../project/hash.js";

/** How often each run occurs, by its hash. */
export type Runs = Map<number, number>;

export interface Code {
  /** Any measure that is greater for longer code. */
  size: number;
  /** Its runs of `length` tokens, once for each way of looking at it. The first is the most exact. */
  runs: (length: number) => Runs[];
}

const TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[\p{L}\p{N}_$]+|->|::|\S/gu;
const KEYWORD =
  /^(?:if|elif|elsif|elseif|for|foreach|while|until|unless|switch|match|when|catch|return|function|func|fn|in|and|or|not)$/;
const VARIABLE = /^[\p{Ll}_$]/u;
const NAME_OR_STRING = /^(?:[\p{L}_$]|["'].)/u;
const BEFORE_MEMBER = new Set([".", "->", "::"]);
/** With fewer different calls and strings than this, only its variables tell a piece of code from another. */
const MIN_LANDMARKS = 4;

/** `text` has no comments. It is seen in two ways: as it is written, and with all variables given one name. */
export function codeOf(text: string): Code {
  const known = new Map<number, Runs[]>();
  return {
    size: text.length,
    runs(length) {
      if (!known.has(length)) {
        const tokens = text.match(TOKEN) ?? [];
        known.set(length, [countRuns(tokens, length, () => true), runsWithoutVariables(tokens, length)]);
      }
      return known.get(length)!;
    },
  };
}

/** Most code is alike once its variables are gone, so only runs that hold a call, a member, a type or a string count. */
function runsWithoutVariables(tokens: readonly string[], length: number): Runs {
  const renamed = tokens.map((token, at) => {
    const isVariable = VARIABLE.test(token) && tokens[at + 1] !== "(" && !BEFORE_MEMBER.has(tokens[at - 1]!);
    return isVariable && !KEYWORD.test(token) ? "" : token;
  });
  const isTelling = renamed.map((token) => NAME_OR_STRING.test(token) && !KEYWORD.test(token));
  const landmarks = tokens.filter((token, at) => isTelling[at] && (tokens[at + 1] === "(" || /^["']/.test(token)));
  if (new Set(landmarks).size < MIN_LANDMARKS) return new Map();
  return countRuns(renamed, length, (first) => isTelling.slice(first, first + length).includes(true));
}

function countRuns(tokens: readonly string[], length: number, counts: (first: number) => boolean): Runs {
  const hashes = tokens.map((token) => fnv(token));
  const runs: Runs = new Map();
  for (let first = 0; first + length <= hashes.length; first++) {
    if (!counts(first)) continue;
    let run = 0;
    for (let at = first; at < first + length; at++) run = Math.imul(run ^ (run >>> 15), 0x5bd1e995) ^ hashes[at]!;
    // Thirty bits keep a key a small integer, which a map finds fastest.
    runs.set(run >> 2, (runs.get(run >> 2) ?? 0) + 1);
  }
  return runs;
}

/** The runs that `a` has more often than `b`. */
export function runsMissingFrom(a: Runs, b: Runs | undefined): Runs {
  if (!b) return a;
  const missing: Runs = new Map();
  for (const [run, count] of a) if (count > (b.get(run) ?? 0)) missing.set(run, count - (b.get(run) ?? 0));
  return missing;
}

/** How much code these runs stand for. A run that is repeated, such as `if err != nil`, says less each time. */
export function weightOf(runs: Runs): number {
  let weight = 0;
  for (const count of runs.values()) weight += Math.sqrt(count);
  return weight;
}

/** The share of `part` that is also in `whole`, from 0 to 1. */
export function shareWithin(part: Runs, whole: Runs): number {
  let shared = 0;
  for (const [run, count] of part) shared += Math.sqrt(Math.min(count, whole.get(run) ?? 0));
  return shared === 0 ? 0 : shared / weightOf(part);
}
