import type { Extent } from "../engine/extent.js";
import type { Unit } from "../engine/unit.js";
import { booleanChains, type Operator } from "./boolean-chains.js";
import { findJumps, type Jump } from "./jumps.js";
import { check, Ledger, type Points } from "./score-changes.js";
import type { Outline, Place } from "./function-body.js";
import { within, type Span } from "./span.js";
import { Variables } from "./variables.js";

/** All that is known about the unit for which suggestions are sought. */
export interface Subject {
  outline: Outline;
  ledger: Ledger;
  jumps: Jump[];
  variables: Variables;
  chains: Map<number, Operator[]>;
}

export function subjectOf(outline: Outline, extents: ReadonlyMap<Unit, Extent>): Subject {
  return {
    outline,
    ledger: new Ledger(outline, extents),
    jumps: findJumps(outline),
    variables: new Variables(outline),
    chains: booleanChains(outline),
  };
}

/** What stays behind when code moves to another function. */
export interface Call {
  points: Points[];
  lines: number;
  /** How the jumps are dealt with: the end of a sentence. */
  advice: string;
  weight: number;
}

export interface CallSite extends Place {
  /** The moved code never runs on to what follows it. */
  alwaysLeaves: boolean;
  /** A `switch` that the new function has a copy of, so that its `break`s go along. */
  copied?: number;
}

const LINES_OF_A_CHECK = 3;
const MAX_CHECKS = 3;
/** Each check, and each value to hand back beyond the first, makes the new function that much less attractive. */
const PER_CHECK = 0.65;
const PER_RESULT = 0.3;

/** `undefined` if the code jumps out in ways that a result cannot pass on. */
export function callFor({ jumps, outline, variables }: Subject, span: Span, site: CallSite): Call | undefined {
  const isInside = (target: number): boolean =>
    target === site.copied || (target >= span.from && target !== outline.unit.node);
  const escaping = within(jumps, span).filter(({ target }) => !isInside(target));
  const ways = [...new Map(escaping.map((jump) => [`${jump.kind} ${jump.target} ${jump.label}`, jump])).values()];
  if (ways.length > MAX_CHECKS || ways.some(({ kind }) => kind === "pinned")) return undefined;
  const weight = 1 / (1 + PER_RESULT * Math.max(0, variables.resultsOf(span) - 1));
  const advice = ways.length === 1 ? adviceWithoutCheck(ways[0]!, site) : undefined;
  if (ways.length === 0 || advice) return { points: [], lines: 1, advice: advice ?? "", weight };
  const each = ways.map(({ kind }) => `one for \`${kind}\``).join(", ");
  return {
    points: ways.map(({ kind }) => ({ ...check(site), cognitive: check(site).cognitive + (kind === "goto" ? 1 : 0) })),
    lines: 1 + LINES_OF_A_CHECK * ways.length,
    advice:
      ways.length === 1
        ? `, with one check of its result for the \`${ways[0]!.kind}\``
        : `, with ${ways.length} checks of its result (${each})`,
    weight: weight * PER_CHECK ** ways.length,
  };
}

function adviceWithoutCheck({ kind, target }: Jump, site: CallSite): string | undefined {
  if (kind === "return" && (site.alwaysLeaves || site.ends === target)) return " and return its result";
  return kind === "continue" && site.ends === target ? ", which returns to skip to the next round" : undefined;
}
