// Prints weights for analyzers/explain/cuts.ts that make the authors' ranges likeliest in the tuning packages.
import { SIGNS } from "../../../analyzers/explain/cuts.js";
import { findFunctions } from "../../../analyzers/explain/explain.js";
import { extractedStatements } from "../../../analyzers/explain/proposals/extracted-statements.js";
import { worth } from "../../../analyzers/explain/rank.js";
import { hostOf, isAuthors } from "./authors.js";
import { inlinedHelpers, type Inlined } from "./inline.js";
import { share, TUNING } from "./packages.js";

type Candidate = { signs: number[]; base: number; isRight: boolean };

const NAMES = Object.keys(SIGNS) as (keyof typeof SIGNS)[];
const ROUNDS = 400;
const RATE = 0.5;
/** Pulls the weights toward zero. */
const DECAY = 0.004;

async function candidatesOf(inlined: Inlined): Promise<Candidate[]> {
  const subject = (await findFunctions(inlined.text, inlined.path, hostOf(inlined)))[0]?.subject;
  return (subject ? extractedStatements(subject) : [])
    .map((proposal) => ({
      signs: NAMES.map((name) => proposal.signs[name]),
      base: Math.log(worth({ ...proposal, weight: 1 }, { ...subject!, nestingLine: 0 })),
      isRight: isAuthors(proposal, inlined),
    }))
    .filter(({ base }) => base > -Infinity);
}

/** How the logarithm of the chance of picking a right candidate changes with each weight. */
function slopes(candidates: Candidate[], weights: number[]) {
  const odds = candidates.map(({ signs, base }) =>
    Math.exp(signs.reduce((sum, sign, at) => sum + sign * weights[at]!, base)),
  );
  const all = odds.reduce((sum, each) => sum + each);
  const right = odds.reduce((sum, each, at) => sum + (candidates[at]!.isRight ? each : 0), 0);
  return NAMES.map((_, sign) =>
    candidates.reduce(
      (sum, { signs, isRight }, at) => sum + signs[sign]! * odds[at]! * (Number(isRight) / right - 1 / all),
      0,
    ),
  );
}

export async function fitWeights() {
  const all: Candidate[][] = [];
  for (const corpus of TUNING) {
    for (const { bare, asWritten } of await inlinedHelpers(corpus))
      all.push(await candidatesOf(bare), await candidatesOf(asWritten));
  }
  const cases = all.filter((candidates) => candidates.some(({ isRight }) => isRight));
  console.log(`The author's range is a candidate in ${share(cases.length, all.length)}`);
  let weights = NAMES.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    const each = cases.map((candidates) => slopes(candidates, weights));
    weights = weights.map(
      (weight, at) =>
        weight + RATE * (each.reduce((sum, slope) => sum + slope[at]!, 0) / cases.length - DECAY * weight),
    );
  }
  console.log(NAMES.map((name, at) => `${name}: ${weights[at]!.toFixed(1)},`).join("\n"));
}
