import type { SyntaxNode } from "../../parser/node.js";
import { casesOf, chainOf, type Case } from "../branches.js";
import { callFor, type CallSite } from "../call.js";
import { alwaysLeaves } from "../exits.js";
import { leaves } from "../jumps.js";
import type { Points } from "../score-changes.js";
import { callPhrase, flowPhrase, namesOf, newFunction } from "../sentence.js";
import { shapeOf } from "../shapes.js";
import { sample, spanOf, type Span } from "../span.js";
import type { Subject } from "../subject.js";
import { linesPhrase, type Proposal } from "../suggestion.js";
import { isValue } from "../values.js";

const MAX_CUTS = 12;
const MIN_MOVED_CASES = 4;
/** The last resort: it halves the score, but the reader has two places to look. */
const WEIGHT = 0.12;
const ELSE: Points = { cyclomatic: 0, cognitive: 1, depth: 0 };
/** The `else` or `default` around the call, and its end. */
const LINES_AROUND_CALL = 2;

interface Split extends Pick<CallSite, "alwaysLeaves" | "copied"> {
  structure: SyntaxNode;
  moved: SyntaxNode[];
  span: Span;
}

/** The later branches of a long `switch` or `else if` chain can be decided by a second function. */
export function splitBranches(subject: Subject): Proposal[] {
  const { code, flow, scores, limits } = subject;
  if (!flow || scores.cyclomatic <= limits.cyclomatic) return [];
  return [
    ...code.withRole("switch").flatMap((node) => splitSwitch(subject, node)),
    ...code.withRole("if").flatMap((node) => splitChain(subject, node)),
  ].flatMap((split) => propose(subject, split));
}

export function fallsThrough({ code, syntax }: Subject, { node, last }: Case): boolean {
  if (/\bfallthrough\b|\bgoto (?:case|default)|;;?&\s*$/.test(node.text)) return true;
  if (syntax && !syntax.fallsThrough) return false;
  return last !== undefined && !/_(?:rule|arm)$|^match_/.test(node.type) && !alwaysLeaves(code, last);
}

/** A list of like branches reads best in one piece. */
function isUniform(branches: readonly (SyntaxNode | undefined)[]): boolean {
  const shapes = branches.flatMap((branch) => (branch ? [shapeOf(branch).shape] : []));
  return new Set(shapes).size * 3 <= shapes.length;
}

function splitSwitch(subject: Subject, structure: SyntaxNode): Split[] {
  const cases = casesOf(subject.code, structure);
  const firstDefault = cases.findIndex(({ label }) => !label);
  // Without a default case, neither half would be complete.
  const needsDefault = subject.syntax!.checksCases || structure.type === "match_expression";
  if ((firstDefault < 0 && needsDefault) || !isOnPlainValue(structure) || isUniform(cases.map(({ node }) => node)))
    return [];
  const isCut = (at: number): boolean =>
    at > 1 &&
    at <= cases.length - MIN_MOVED_CASES &&
    cases[at - 1]!.last !== undefined &&
    !fallsThrough(subject, cases[at - 1]!);
  const cuts = [...cases.keys()].filter((at) => isCut(at) && (firstDefault < 0 || at <= firstDefault));
  return sample(cuts, MAX_CUTS).map((at) => ({
    structure,
    moved: cases.slice(at).map(({ node }) => node),
    span: spanOf(cases[at]!.node, cases.at(-1)!.node),
    alwaysLeaves: firstDefault >= 0 && cases.slice(at).every(({ last }) => !last || returns(last)),
    copied: structure.index,
  }));
}

/** The second function looks at the value again, so finding it must do nothing else. */
function isOnPlainValue(structure: SyntaxNode): boolean {
  const [first] = structure.namedChildren;
  return !/select|type_switch/.test(structure.type) && /^\(?\s*[\w$.>*&-]+\s*\)?$/.test(first?.text ?? "");
}

export function returns(statement: SyntaxNode | undefined): boolean {
  return leaves(statement) && !/^(?:break|continue|next|goto)/.test(statement!.text);
}

function splitChain({ code }: Subject, structure: SyntaxNode): Split[] {
  const chain = chainOf(code, structure);
  const cuts = [...chain.keys()].slice(2, -1);
  if (cuts.length === 0 || isUniform(chain.map(({ body }) => body[0]?.parent))) return [];
  return sample(cuts, MAX_CUTS).map((at) => {
    const bodies = [...chain.slice(at).map(({ body }) => body), chain.at(-1)!.otherwise ?? []];
    const moved = [chain[at]!.node, structure];
    return {
      structure,
      moved,
      span: spanOf(chain[at]!.node, structure),
      alwaysLeaves: bodies.every((body) => returns(body.at(-1))),
    };
  });
}

function propose(subject: Subject, { structure, moved, span, ...exits }: Split): Proposal[] {
  const { code, changes } = subject;
  const place = code.placeOf(structure);
  const isSwitch = exits.copied !== undefined;
  const hasValue = isValue(subject, structure);
  const site = { level: place.level + 1, depth: place.depth + 1, ends: place.ends, isValue: hasValue, ...exits };
  const call = callFor(subject, span, moved, site);
  if (!call || call.flow.outputs.length > 1 || call.points.length > 0) return [];
  if (isSwitch)
    call.flow.inputs = [
      ...new Set([...subject.flow!.readIn(spanOf(structure.namedChildren[0]!)), ...call.flow.inputs]),
    ];
  const [what, caller] = isSwitch ? ["cases", "the default case"] : ["branches", "a final `else`"];
  const target = `${newFunction(subject, call)} ${flowPhrase(subject, call)}`;
  return [
    {
      kind: "split-branches",
      ...span,
      ...namesOf(call),
      message: `Move the ${what} at ${linesPhrase(span)} into ${target}; call it from ${caller}${callPhrase(call, hasValue)}.`,
      saves: changes.savings(span, [...(isSwitch ? [] : [ELSE]), ...call.points], call.lines + LINES_AROUND_CALL),
      moved: changes.asFunction(span, place, call.flow.inputs.length),
      weight: WEIGHT,
    },
  ];
}
