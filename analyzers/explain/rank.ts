import {
  METRICS,
  published,
  type Metric,
  type Proposal,
  type Scores,
  type Suggestion,
  type SuggestionKind,
} from "./suggestion.js";

/** What makes the metrics comparable: about where each starts to hurt. */
export const SCALE: Scores = { cyclomatic: 10, cognitive: 15, nesting: 4, length: 50, parameters: 5 };
/** Below this, a function is not worth splitting for that metric. */
const WORTH_SPLITTING: Scores = { cyclomatic: 5, cognitive: 5, nesting: 3, length: 15, parameters: 0 };
/** The least that a new function has to take away. */
const WORTH_A_FUNCTION: Scores = { cyclomatic: 2, cognitive: 2, nesting: 1, length: 3, parameters: 1 };
/** A new function that takes more of a score than this only moves the problem. */
const MAX_MOVED_SHARE = 0.9;
/** What is left of a proposal's worth if its new function would itself be over a threshold. */
const STILL_OVER = 0.2;
/** The most that a slight extraction makes, and the share of a score that it takes away. */
const SLIGHT = { cognitive: 3, length: 12, share: 0.2, tiny: 8 };
const MAX_SUGGESTIONS = 5;
const MAX_IN_PLACE = 2;
const MAX_INPUTS = 5;
const MAX_OUTPUTS = 2;
/** A proposal that weighs less is an arbitrary cut, and saying nothing is better. */
const MIN_WEIGHT = 0.03;
const MIN_LEADING_WEIGHT: Partial<Record<SuggestionKind, number>> = {
  "extract-function": 0.2,
  "extract-expression": 0.25,
};

export interface Standing {
  scores: Scores;
  limits: Scores;
  /** The first line at which the function is as deep as it gets. */
  nestingLine: number;
}

/** Whether a proposal is fit to be shown at all. */
export function isSound(proposal: Proposal): boolean {
  const { saves, weight, inputs = [], outputs = [] } = proposal;
  // A loop in place of a flat list is one level deeper, and worth it.
  const isNoWorse = (metric: Metric): boolean =>
    saves[metric] >= 0 || (metric === "nesting" && proposal.kind === "fold-repeats");
  return (
    weight >= MIN_WEIGHT &&
    METRICS.every(isNoWorse) &&
    inputs.length <= MAX_INPUTS + 2 &&
    outputs.length <= MAX_OUTPUTS + 1
  );
}

export function isNarrow({ inputs = [], outputs = [] }: Proposal): boolean {
  return inputs.length <= MAX_INPUTS && outputs.length <= MAX_OUTPUTS;
}

/** A new function for a few lines with a branch or two does nothing for a function that is far over a limit. */
function isBesideThePoint({ kind, moved, saves }: Proposal, { scores, limits }: Standing): boolean {
  const over = METRICS.filter((metric) => metric !== "parameters" && scores[metric] > limits[metric]);
  if (!moved || !kind.startsWith("extract-") || over.length === 0 || !isSlight(moved)) return false;
  if (over.includes("nesting") && moved.nesting > 1) return false;
  return over.every(
    (metric) => saves[metric] < Math.min(scores[metric] - limits[metric], scores[metric] * SLIGHT.share),
  );
}

function isSlight({ cognitive, length }: Scores): boolean {
  return length <= SLIGHT.tiny || (cognitive <= SLIGHT.cognitive && length <= SLIGHT.length);
}

/** What is only good as an alternative is not shown alone. */
function mayLead(proposal: Proposal, { scores, limits }: Standing): boolean {
  if (proposal.kind === "parameter-object") {
    return scores.parameters > limits.parameters || METRICS.every((metric) => scores[metric] <= limits[metric]);
  }
  return isNarrow(proposal) && proposal.weight * byItself(proposal) >= (MIN_LEADING_WEIGHT[proposal.kind] ?? 0);
}

/** The best few, best first, with at least one for each metric that is over its limit. */
export function rank(proposals: readonly Proposal[], standing: Standing): Suggestion[] {
  const sorted = proposals
    .filter((proposal) => isSound(proposal) && !isBesideThePoint(proposal, standing))
    .map((proposal) => ({ proposal, value: worth(proposal, standing) * (isNarrow(proposal) ? 1 : 0.5) }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => b.value - a.value)
    .map(({ proposal }) => proposal);
  const lead = sorted.find((proposal) => mayLead(proposal, standing));
  if (!lead) return [];
  const chosen = [lead];
  const { scores, limits } = standing;
  for (const metric of METRICS.filter((each) => scores[each] > limits[each])) {
    const best = bestFor(metric, chosen, standing) ?? bestFor(metric, sorted, standing);
    if (best && !chosen.includes(best)) chosen.push(best);
  }
  for (const proposal of sorted)
    if (chosen.length < MAX_SUGGESTIONS && addsSomething(proposal, chosen)) chosen.push(proposal);
  const shown = [lead, ...sorted.filter((proposal) => proposal !== lead && chosen.includes(proposal))];
  return shown.map((proposal) => ({
    ...published(proposal),
    bestFor: METRICS.filter((metric) => bestFor(metric, shown, standing) === proposal),
  }));
}

/** A point counts for more the nearer its metric is to the limit, or the further over it. */
export function worth(proposal: Proposal, standing: Standing): number {
  const { scores, limits } = standing;
  const pressure = (metric: Metric): number =>
    (scores[metric] / SCALE[metric] ** 2) * (scores[metric] > limits[metric] ? 2 : 1);
  return (
    METRICS.reduce((sum, metric) => sum + gain(proposal, scores, metric) * pressure(metric), 0) *
    appeal(proposal, limits)
  );
}

function appeal(proposal: Proposal, limits: Scores): number {
  const { weight, moved } = proposal;
  const isStillOver = moved && METRICS.some((metric) => moved[metric] > limits[metric]);
  return weight * (isStillOver ? STILL_OVER : 1) * byItself(proposal);
}

/** These may serve in a plan, but few would make them for their own sake. */
function byItself({ kind, moved, outputs = [] }: Proposal): number {
  if (kind !== "extract-function") return 1;
  if (outputs.length > 1) return 0.6;
  return outputs.length === 0 && moved!.length <= SLIGHT.tiny && moved!.cognitive <= SLIGHT.cognitive ? 0.35 : 1;
}

export function bestFor(metric: Metric, proposals: readonly Proposal[], standing: Standing): Proposal | undefined {
  const { scores, limits, nestingLine } = standing;
  const value = (proposal: Proposal): number =>
    gain(proposal, scores, metric) * appeal(proposal, limits) * (isNarrow(proposal) ? 1 : 0.01);
  const best = proposals.reduce<Proposal | undefined>(
    (top, each) => (value(each) > (top ? value(top) : 0) ? each : top),
    undefined,
  );
  if (best || metric !== "nesting" || scores.nesting < WORTH_SPLITTING.nesting) return best;
  // Where several places are equally deep, no one change lowers the depth: begin with the first.
  return proposals.find(
    ({ kind, line, endLine, moved }) =>
      kind === "extract-function" && line <= nestingLine && nestingLine <= endLine && moved!.nesting < scores.nesting,
  );
}

/** A split is judged by the worse of the two functions that it leaves. */
function gain({ saves, moved }: Proposal, scores: Scores, metric: Metric): number {
  if (!moved) return saves[metric];
  if (scores[metric] < WORTH_SPLITTING[metric] || moved[metric] > scores[metric] * MAX_MOVED_SHARE) return 0;
  const lowered = Math.min(saves[metric], scores[metric] - moved[metric]);
  return lowered < WORTH_A_FUNCTION[metric] ? 0 : lowered;
}

function addsSomething(proposal: Proposal, chosen: readonly Proposal[]): boolean {
  const isInPlace = (each: Proposal): boolean => each.inputs === undefined;
  if (isInPlace(proposal) && chosen.filter(isInPlace).length >= MAX_IN_PLACE && chosen.some((each) => !isInPlace(each)))
    return false;
  return !chosen.some((other) => other === proposal || repeats(proposal, other));
}

function repeats(proposal: Proposal, other: Proposal): boolean {
  const overlaps = proposal.line <= other.endLine && proposal.endLine >= other.line;
  if (!overlaps) return false;
  if (other.kind === "fold-repeats" || other.kind === "lookup-table") return movesAsItIs(proposal, other);
  if (proposal.kind !== "extract-function" || other.kind !== "extract-function") {
    return proposal.kind === other.kind || (!proposal.moved && !other.moved);
  }
  return Math.abs(proposal.line - other.line) <= 1 && Math.abs(proposal.endLine - other.endLine) <= 1;
}

/** Once a run of like statements has its answer, only moving a nest around it is still of use. */
function movesAsItIs(proposal: Proposal, answer: Proposal): boolean {
  return proposal.line >= answer.line || (proposal.moved?.nesting ?? 0) <= (answer.moved?.nesting ?? 0) + 1;
}
