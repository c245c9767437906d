import { fitTogether, piecesOf, type Piece } from "./pieces.js";
import { isNarrow, isSound, SCALE } from "./rank.js";
import { andList } from "./sentence.js";
import type { Subject } from "./subject.js";
import { published, type Proposal, type Scores, type Suggestion } from "./suggestion.js";

export interface Plan {
  /** Whether every piece is within the thresholds. If not, the steps are only a start, and there may be none. */
  complete: boolean;
  /** One sentence that says which of these it is. */
  message: string;
  /** From the bottom of the function to its top, and inner steps first. Lines are those of the code as it stands. */
  steps: Omit<Suggestion, "bestFor">[];
  /** The function itself, then the new ones. */
  pieces: PlannedPiece[];
}

export interface PlannedPiece extends Omit<Scores, "parameters"> {
  name?: string;
  /** The position in `steps` of the step that makes it; `null` for the function itself. */
  step: number | null;
}

interface Attempt {
  steps: Proposal[];
  /** How far the pieces are over their limits, in all. */
  excess: number;
  /** How much change it asks for, and how awkward. */
  cost: number;
}

const JUDGED = ["cyclomatic", "cognitive", "nesting", "length"] as const;
const MAX_STEPS = 8;
/** These bound the search, which keeps the best few attempts of each length. */
const KEPT = 6;
const MAX_TRIED = 150;
const MAX_INCREMENTS = 400;
/** A step that weighs less cuts where no author would. */
const HONEST = 0.09;
/** How many steps' cost it is worth to bring a piece down from twice its limit. */
const PER_EXCESS = 4;
/** What it costs to leave a piece only just within its limits, so that no plan merely shaves off a point. */
const PER_LOAD = 3;

/** Steps that together bring a function, and all that is taken out of it, within the limits. */
export function planFor(subject: Subject, proposals: readonly Proposal[]): Plan | undefined {
  const { scores, limits, code } = subject;
  const extra =
    scores.parameters > limits.parameters ? proposals.filter(({ kind }) => kind === "parameter-object") : [];
  const start = attempt(subject, []);
  if (start.excess === 0 && scores.parameters <= limits.parameters) return undefined;
  const isSearched = start.excess > 0 && code.unit.increments.length <= MAX_INCREMENTS;
  const { steps } = isSearched ? search(subject, start, candidates(subject, proposals)) : start;
  return describe(subject, steps.toSorted(bottomUp), extra);
}

/** Of two steps that start together, the inner one goes first. */
function bottomUp(a: Proposal, b: Proposal): number {
  return b.from - a.from || a.to - b.to || Number(a.moved !== undefined) - Number(b.moved !== undefined);
}

function candidates({ limits }: Subject, proposals: readonly Proposal[]): Proposal[] {
  const isWorthAFunction = ({ moved, saves }: Proposal): boolean =>
    !moved || saves.cyclomatic >= 2 || saves.cognitive >= 3 || saves.length >= 5;
  const promise = ({ saves, weight }: Proposal): number =>
    weight * Math.sqrt(JUDGED.reduce((sum, metric) => sum + saves[metric] / SCALE[metric], 0));
  return proposals
    .filter((each) => each.edit && each.weight >= HONEST && isSound(each) && isNarrow(each) && isWorthAFunction(each))
    .filter(({ inputs = [] }) => inputs.length <= limits.parameters)
    .sort((a, b) => promise(b) - promise(a))
    .slice(0, MAX_TRIED);
}

function attempt(subject: Subject, steps: Proposal[]): Attempt {
  const over = (piece: Piece): number =>
    JUDGED.reduce((sum, metric) => sum + Math.max(0, piece[metric] - subject.limits[metric]) / SCALE[metric], 0);
  const pieces = piecesOf(subject, steps);
  // A function that does little but call the next one has only been renamed.
  const isHollow = pieces.some(
    ({ step, cyclomatic, length }) =>
      step?.edit!.movesFrom && cyclomatic === 1 && length < 7 && step.moved!.cyclomatic > 1,
  );
  const effort = steps.reduce((sum, step) => sum + effortOf(step), 0);
  const load = ({ cyclomatic, cognitive }: Piece): number =>
    Math.min(1, (cyclomatic / SCALE.cyclomatic + cognitive / SCALE.cognitive) / 2);
  const cost = effort + PER_LOAD * Math.max(...pieces.map(load));
  return { steps, excess: pieces.reduce((sum, piece) => sum + over(piece), 0), cost: isHollow ? Infinity : cost };
}

/** A change in place costs less than one that gives the reader another function to look up. */
function effortOf({ weight, moved }: Proposal): number {
  return Math.max(0.3, 1 - 0.6 * Math.log(weight)) * (moved ? 1 : 0.5);
}

function search(subject: Subject, start: Attempt, proposals: readonly Proposal[]): Attempt {
  const value = ({ excess, cost }: Attempt): number => cost + PER_EXCESS * excess + Number(excess > 0);
  let best = start;
  let open = [start];
  for (let length = 1; length <= MAX_STEPS && open.length > 0; length++) {
    const longer = extensions(subject, open, proposals).sort((a, b) => value(a) - value(b));
    for (const each of longer)
      if (each.excess === 0 ? best.excess > 0 || each.cost < best.cost : best.excess > 0 && value(each) < value(best))
        best = each;
    const unfinished = longer.filter(
      ({ excess, cost }) => excess > 0 && (best.excess > 0 || cost - PER_LOAD / 2 < best.cost),
    );
    open = [
      ...new Set([
        ...unfinished.slice(0, KEPT),
        ...unfinished.toSorted((a, b) => a.excess - b.excess).slice(0, KEPT / 2),
      ]),
    ];
  }
  return best;
}

/** Each attempt with one more step that helps. */
function extensions(subject: Subject, attempts: readonly Attempt[], proposals: readonly Proposal[]): Attempt[] {
  const seen = new Set<string>();
  return attempts.flatMap(({ steps, excess }) =>
    proposals.flatMap((proposal) => {
      const key = [...steps, proposal]
        .map((step) => proposals.indexOf(step))
        .sort()
        .join();
      if (seen.has(key) || !steps.every((step) => step !== proposal && fitTogether(step, proposal))) return [];
      seen.add(key);
      const longer = attempt(subject, [...steps, proposal]);
      return longer.excess < excess && longer.cost < Infinity ? [longer] : [];
    }),
  );
}

function describe(subject: Subject, steps: Proposal[], extra: Proposal[]): Plan {
  const { limits, scores } = subject;
  const pieces = piecesOf(subject, steps)
    .map(({ step, cyclomatic, cognitive, nesting, length }): PlannedPiece => {
      const name = step ? step.name : subject.code.unit.name;
      return { ...(name && { name }), step: step ? steps.indexOf(step) : null, cyclomatic, cognitive, nesting, length };
    })
    .sort((a, b) => (a.step ?? -1) - (b.step ?? -1));
  const over: string[] = JUDGED.filter((metric) => pieces.some((piece) => piece[metric] > limits[metric]));
  if (scores.parameters > limits.parameters && extra.length === 0) over.push("parameters");
  const all = [...steps, ...extra].map(published);
  return { complete: over.length === 0, message: verdict(over, all.length), steps: all, pieces };
}

function verdict(over: readonly string[], steps: number): string {
  const these = steps === 1 ? "This step" : `These ${steps} steps`;
  if (over.length === 0) return `${these} ${steps === 1 ? "brings" : "bring"} every piece within the thresholds.`;
  const none = `No honest plan was found that brings ${andList(over)} within the threshold${over.length > 1 ? "s" : ""}`;
  return steps === 0 ? `${none}.` : `${none}; ${these.toLowerCase()} ${steps === 1 ? "is" : "are"} a start.`;
}
