import type { SyntaxNode } from "../../parser/node.js";
import { casesOf, chainOf, ifStatement, type Conditional } from "../branches.js";
import { check } from "../score-changes.js";
import type { Place } from "../function-body.js";
import { spanOf, type Span } from "../span.js";
import { callFor, type Subject } from "../subject.js";
import { linesPhrase, METRICS, type Proposal, type Scores } from "../suggestion.js";
import { returns } from "./split-branches.js";

const MIN_KEYS = 4;
const MIN_HANDLERS = 6;
const MAX_KEY_LENGTH = 300;
/** The lookup, a check for a missing key and the use of what was found. */
const LINES_OF_A_LOOKUP = 5;
const KEY = String.raw`(?:@?"[^"]*"|'[^']*'|[-:.]?\w+(?:(?:\.|::|\\)\w+)*)`;
const KEYS = new RegExp(String.raw`^${KEY}(?:\s*[,|]\s*${KEY})*$`);
const COMPARISON = new RegExp(String.raw`^\(?\s*([\w$@.>-]+)\s*===?\s*${KEY}\s*\)?$`);
/** Cases that test a type or wait on a channel. */
const NO_KEY = /^(?:type_case|communication_case)$/;

interface Table {
  first: SyntaxNode;
  span: Span;
  /** Where each key's code starts. */
  entries: SyntaxNode[];
  alwaysLeaves: boolean;
  what: string;
}

/** Branches that only compare one value with constants. */
export function lookupTables(subject: Subject): Proposal[] {
  const { outline } = subject;
  return [
    ...outline.withRole("switch").flatMap((node) => fromSwitch(subject, node)),
    ...outline.withRole("if").flatMap((node) => fromChain(subject, node)),
    ...outline.lists.flatMap((list) => fromEarlyReturns(subject, list)),
  ].flatMap((table) => propose(subject, table));
}

function shortText(node: SyntaxNode): string {
  return node.end - node.start > MAX_KEY_LENGTH ? "" : node.text;
}

function fromSwitch({ outline }: Subject, node: SyntaxNode): Table[] {
  const cases = casesOf(outline, node);
  const keyed = cases.filter(({ label }) => label);
  if (keyed.length < MIN_KEYS) return [];
  const hasSubject = node.namedChildren[0]!.end <= cases[0]!.node.start;
  const isConstant = keyed.every((each) => !NO_KEY.test(each.node.type) && KEYS.test(shortText(each.label!)));
  if (!hasSubject || !isConstant) return [];
  const alwaysLeaves = cases.every(({ last }) => !last || returns(last));
  return [
    {
      first: node,
      span: spanOf(node),
      entries: cases.map((each) => each.node),
      alwaysLeaves,
      what: `${keyed.length} cases`,
    },
  ];
}

/** What a condition compares with a constant. */
function comparedValue(conditional: Conditional | undefined): string | undefined {
  if (conditional?.condition.length !== 1 || conditional.node.firstChild!.type === "unless") return undefined;
  return COMPARISON.exec(shortText(conditional.condition[0]!))?.[1];
}

function fromChain({ outline }: Subject, node: SyntaxNode): Table[] {
  const chain = chainOf(outline, node);
  const value = comparedValue(chain[0]);
  if (chain.length < MIN_KEYS || !value || chain.some((each) => comparedValue(each) !== value)) return [];
  const { otherwise } = chain.at(-1)!;
  const bodies = chain.map(({ body }) => body).concat(otherwise ? [otherwise] : []);
  const alwaysLeaves = bodies.every((body) => returns(body.at(-1)));
  return [
    {
      first: node,
      span: spanOf(node),
      entries: chain.map((each) => each.node),
      alwaysLeaves,
      what: `${chain.length} comparisons`,
    },
  ];
}

function fromEarlyReturns({ outline }: Subject, list: SyntaxNode[]): Table[] {
  const runs: SyntaxNode[][] = [];
  let previous: string | undefined;
  for (const statement of list) {
    const conditional = ifStatement(outline, statement);
    const isEarlyReturn =
      conditional && !conditional.next && !conditional.otherwise && returns(conditional.body.at(-1));
    const value = isEarlyReturn ? comparedValue(conditional) : undefined;
    if (value && value !== previous) runs.push([]);
    if (value) runs.at(-1)!.push(statement);
    previous = value;
  }
  return runs
    .filter((run) => run.length >= MIN_KEYS)
    .map((run) => ({
      first: run[0]!,
      span: spanOf(run[0]!, run.at(-1)),
      entries: run,
      alwaysLeaves: true,
      what: `${run.length} comparisons`,
    }));
}

function propose(subject: Subject, { first, span, entries, alwaysLeaves, what }: Table): Proposal[] {
  const { outline, ledger } = subject;
  const place = outline.placeOf(first);
  const call = callFor(subject, span, { ...place, alwaysLeaves });
  const increments = ledger.within(span);
  if (!call || call.points.length > 0 || increments.some(({ role }) => role === "guard")) return [];
  const inSubject = ledger.within({ from: span.from + 1, to: entries[0]!.index });
  const moved = largestHandler(subject, span, entries, place);
  const holdsValues = moved.cyclomatic <= 2 && moved.length <= 5;
  if (!holdsValues && entries.length < MIN_HANDLERS) return [];
  const table = holdsValues ? "a lookup table" : "a table of handler functions";
  return [
    {
      kind: "lookup-table",
      ...span,
      message: `Replace the ${what} at ${linesPhrase(span)} with ${table} and one check for a missing key.`,
      saves: ledger.savings(span, [...inSubject, check(place)], LINES_OF_A_LOOKUP),
      moved,
      weight: (holdsValues ? 1 : 0.5) * call.weight,
    },
  ];
}

/** The highest scores among the functions that the entries would become. */
function largestHandler({ ledger }: Subject, span: Span, entries: SyntaxNode[], place: Place): Scores {
  const handlers = entries.map((entry, at) => {
    const next = entries[at + 1];
    const own = {
      from: entry.index,
      to: next?.index ?? span.to,
      line: entry.row + 1,
      endLine: next?.row ?? span.endLine,
    };
    return ledger.asFunction(own, { level: place.level + 1, depth: place.depth + 1 });
  });
  const moved = { ...handlers[0]! };
  for (const handler of handlers)
    for (const metric of METRICS) moved[metric] = Math.max(moved[metric], handler[metric]);
  return moved;
}
