import type { SyntaxNode } from "../../parser/node.js";
import { casesOf, chainOf } from "../branches.js";
import { leaves } from "../jumps.js";
import type { Points } from "../score-changes.js";
import { sample, spanOf, type Span } from "../span.js";
import { callFor, type CallSite, type Subject } from "../subject.js";
import { linesPhrase, type Proposal } from "../suggestion.js";

const MAX_CUTS = 24;
/** The last resort: it halves the score, but the reader has two places to look. */
const WEIGHT = 0.5;
const ELSE: Points = { cyclomatic: 0, cognitive: 1, depth: 0 };
/** The `else` or `default` around the call, and its end. */
const LINES_AROUND_CALL = 2;

/** The later branches of a long `switch` or `else if` chain can be decided by a second function. */
export function splitBranches(subject: Subject): Proposal[] {
  const { outline } = subject;
  return [
    ...outline.withRole("switch").flatMap((node) => splitSwitch(subject, node)),
    ...outline.withRole("if").flatMap((node) => splitChain(subject, node)),
  ];
}

function splitSwitch(subject: Subject, node: SyntaxNode): Proposal[] {
  const cases = casesOf(subject.outline, node);
  const firstDefault = cases.findIndex(({ label }) => !label);
  const cuts = [...cases.keys()].filter((at) => at > 1 && at < cases.length - 1 && cases[at - 1]!.last);
  return sample(
    cuts.filter((at) => firstDefault < 0 || at <= firstDefault),
    MAX_CUTS,
  ).flatMap((at) => {
    const span = spanOf(cases[at]!.node, cases.at(-1)!.node);
    const alwaysLeaves = firstDefault >= 0 && cases.slice(at).every(({ last }) => !last || returns(last));
    const how = `Move the cases at ${linesPhrase(span)} into a function that the default case calls`;
    return split(subject, node, span, { alwaysLeaves, copied: node.index }, how, []);
  });
}

export function returns(statement: SyntaxNode | undefined): boolean {
  return leaves(statement) && !/^(?:break|continue|next|goto)/.test(statement!.text);
}

function splitChain(subject: Subject, node: SyntaxNode): Proposal[] {
  const chain = chainOf(subject.outline, node);
  return sample([...chain.keys()].slice(2, -1), MAX_CUTS).flatMap((at) => {
    const span = spanOf(chain[at]!.node, node);
    const bodies = [...chain.slice(at).map(({ body }) => body), chain.at(-1)!.otherwise ?? []];
    const how = `Move the branches at ${linesPhrase(span)} into a function that a final \`else\` calls`;
    return split(subject, node, span, { alwaysLeaves: bodies.every((body) => returns(body.at(-1))) }, how, [ELSE]);
  });
}

function split(
  subject: Subject,
  structure: SyntaxNode,
  span: Span,
  exits: Pick<CallSite, "alwaysLeaves" | "copied">,
  how: string,
  added: Points[],
): Proposal[] {
  const { outline, ledger } = subject;
  const place = outline.placeOf(structure);
  const call = callFor(subject, span, { level: place.level + 1, depth: place.depth + 1, ends: place.ends, ...exits });
  if (!call) return [];
  return [
    {
      kind: "split-branches",
      ...span,
      message: `${how}${call.advice.replace(/^ and/, ", and")}.`,
      saves: ledger.savings(span, [...added, ...call.points], call.lines + LINES_AROUND_CALL),
      moved: ledger.asFunction(span, place),
      weight: WEIGHT * call.weight,
    },
  ];
}
