import type { SyntaxNode } from "../../parser/node.js";
import { casesOf, chainOf, ifStatement, type Case, type Conditional } from "../branches.js";
import { callFor } from "../call.js";
import { check } from "../score-changes.js";
import type { Place } from "../function-body.js";
import { spanOf, type Span } from "../span.js";
import type { Subject } from "../subject.js";
import { linesPhrase, METRICS, type Proposal, type Scores } from "../suggestion.js";
import { fallsThrough, returns } from "./split-branches.js";

const MIN_KEYS = 4;
const MIN_HANDLERS = 6;
const MAX_KEY_LENGTH = 300;
/** The lookup, a check for a missing key and the use of what was found. */
const LINES_OF_A_LOOKUP = 5;
const KEY = String.raw`(?:@?"[^"]*"|'[^']*'|[-:.]?\w+(?:(?:\.|::|\\)\w+)*)`;
const KEYS = new RegExp(String.raw`^${KEY}(?:\s*[,|]\s*${KEY})*$`);
const CONSTANT_KEY = String.raw`(?:@?"[^"]*"|'[^']*'|-?\d\w*|[:.]\w+|(?:\w+(?:\.|::|\\))*[A-Z]\w*)`;
const COMPARISON = new RegExp(String.raw`^\(?\s*([\w$@.>-]+)\s*===?\s*${CONSTANT_KEY}\s*\)?$`);
const CONSTANT =
  /"[^"$#{]*"|'[^']*'|-?\b\d[\w.]*|\b(?:true|false|null|nil|None|True|False)\b|:\w+|\b(?:\w+(?:\.|::))?[A-Z]\w*\b(?![(.:])/g;
/** Languages in which a table of functions is a usual way to dispatch. */
const DISPATCHES = /^(?:javascript|python|ruby|php|go)$/;
const MAX_HANDLER_INPUTS = 3;
/** Cases that test a type or wait on a channel. */
const NO_KEY = /^(?:type_case|communication_case)$/;

interface Table {
  /** The statements that it replaces. */
  nodes: SyntaxNode[];
  /** What each key runs. */
  bodies: string[];
  span: Span;
  /** Where each key's code starts. */
  entries: SyntaxNode[];
  alwaysLeaves: boolean;
  what: string;
}

/** Branches that only compare one value with constants. */
export function lookupTables(subject: Subject): Proposal[] {
  const { code } = subject;
  return [
    ...code.withRole("switch").flatMap((node) => fromSwitch(subject, node)),
    ...code.withRole("if").flatMap((node) => fromChain(subject, node)),
    ...code.lists.flatMap((list) => fromEarlyReturns(subject, list)),
  ].flatMap((table) => propose(subject, table));
}

function shortText(node: SyntaxNode): string {
  return node.end - node.start > MAX_KEY_LENGTH ? "" : node.text;
}

function fromSwitch(subject: Subject, node: SyntaxNode): Table[] {
  const { code, syntax } = subject;
  // A `match` that yields a value for each key is that language's table already.
  if (node.type === "match_expression") return [];
  const cases = casesOf(code, node);
  const keyed = cases.filter(({ label }) => label);
  if (keyed.length < MIN_KEYS || cases.slice(0, -1).some((each) => fallsThrough(subject, each))) return [];
  // With a table, the compiler would no longer say when a case is missing.
  if (syntax?.checksCases && keyed.length === cases.length) return [];
  const hasSubject = node.namedChildren[0]!.end <= cases[0]!.node.start;
  const isConstant = keyed.every((each) => !NO_KEY.test(each.node.type) && KEYS.test(shortText(each.label!)));
  if (!hasSubject || !isConstant || keyed.some(testsClass)) return [];
  const alwaysLeaves = cases.every(({ last }) => !last || returns(last));
  return [
    {
      nodes: [node],
      bodies: keyed.filter(({ last }) => last).map(({ node: whole, label }) => afterLabels(whole, label!)),
      span: spanOf(node),
      entries: cases.map((each) => each.node),
      alwaysLeaves,
      what: `${keyed.length} cases`,
    },
  ];
}

/** Ruby's `when String` asks for an instance, and a constant may as well be a range or a pattern. */
function testsClass({ node, label }: Case): boolean {
  return node.type === "when" && /(?:^|[\s,]|::)[A-Z]/.test(shortText(label!).replace(/"[^"]*"|'[^']*'/g, ""));
}

function textOf(statements: readonly SyntaxNode[]): string {
  return statements.map(shortText).join("\n");
}

function afterLabels(whole: SyntaxNode, label: SyntaxNode): string {
  const text = shortText(whole).slice(label.end - whole.start);
  return text.replace(/^(?:\s*[,|]\s*[^\s:,]+)*\s*(?::|=>|->|\)|then\b)?\s*\{?|(?:\bbreak;?|;;)?\s*\}?,?\s*$/g, "");
}

/** Whether each key does the same with another constant, so that the table can be built ahead of time. */
function holdsValues(bodies: readonly string[]): boolean {
  const shapes = bodies.map((body) => body.trim().replace(CONSTANT, "0"));
  return shapes[0] !== "" && !shapes[0]!.includes("\n") && shapes.every((shape) => shape === shapes[0]);
}

/** What a condition compares with a constant. */
function comparedValue(conditional: Conditional | undefined): string | undefined {
  if (conditional?.condition.length !== 1 || conditional.node.firstChild!.type === "unless") return undefined;
  const text = shortText(conditional.condition[0]!);
  return COMPARISON.exec(text)?.[1];
}

function fromChain({ code }: Subject, node: SyntaxNode): Table[] {
  const chain = chainOf(code, node);
  const value = comparedValue(chain[0]);
  if (chain.length < MIN_KEYS || !value || chain.some((each) => comparedValue(each) !== value)) return [];
  const { otherwise } = chain.at(-1)!;
  const bodies = chain.map(({ body }) => body).concat(otherwise ? [otherwise] : []);
  const alwaysLeaves = bodies.every((body) => returns(body.at(-1)));
  return [
    {
      nodes: [node],
      bodies: chain.map(({ body }) => textOf(body)),
      span: spanOf(node),
      entries: chain.map((each) => each.node),
      alwaysLeaves,
      what: `${chain.length} comparisons`,
    },
  ];
}

function fromEarlyReturns({ code }: Subject, list: SyntaxNode[]): Table[] {
  const runs: SyntaxNode[][] = [];
  let previous: string | undefined;
  for (const statement of list) {
    const conditional = ifStatement(code, statement);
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
      nodes: run,
      bodies: run.map((statement) => textOf(ifStatement(code, statement)!.body)),
      span: spanOf(run[0]!, run.at(-1)),
      entries: run,
      alwaysLeaves: true,
      what: `${run.length} comparisons`,
    }));
}

function propose(subject: Subject, table: Table): Proposal[] {
  const { code, changes, hazards } = subject;
  const { nodes, span, entries, bodies, what } = table;
  if (hazards?.isInBuilder(nodes[0]!) || changes.within(span).some(({ role }) => role === "guard")) return [];
  const place = code.placeOf(nodes[0]!);
  const hasValues = holdsValues(bodies);
  if (!hasValues && !canDispatch(subject, table)) return [];
  const added = [...changes.within({ from: span.from + 1, to: entries[0]!.index }), check(place)];
  const saves = changes.savings(span, added, LINES_OF_A_LOOKUP);
  const kind = hasValues ? "a lookup table" : "a table of handler functions";
  const message = `Replace the ${what} at ${linesPhrase(span)} with ${kind} and one check for a missing key.`;
  const edit = { open: [], dropped: [span], added, addedLines: LINES_OF_A_LOOKUP - changes.ownLines(span) };
  const moved = largestHandler(subject, span, entries, place);
  return [{ kind: "lookup-table", ...span, message, saves, moved, weight: hasValues ? 2 : 0.4, edit }];
}

function canDispatch(subject: Subject, { nodes, span, entries, bodies, alwaysLeaves }: Table): boolean {
  const { code } = subject;
  // Where many keys share their code, the list of cases says that better than a table.
  if (bodies.length * 1.5 < entries.length - 1) return false;
  if (entries.length < MIN_HANDLERS || !DISPATCHES.test(code.section.source.language.id)) return false;
  const call = callFor(subject, span, nodes, { ...code.placeOf(nodes[0]!), alwaysLeaves });
  if (!call || call.points.length > 0 || call.awaits) return false;
  return call.flow.outputs.length === 0 && call.flow.inputs.length <= MAX_HANDLER_INPUTS;
}

/** The highest scores among the functions that the entries would become. */
function largestHandler({ changes }: Subject, span: Span, entries: SyntaxNode[], place: Place): Scores {
  const handlers = entries.map((entry, at) => {
    const next = entries[at + 1];
    const own = {
      from: entry.index,
      to: next?.index ?? span.to,
      line: entry.row + 1,
      endLine: next?.row ?? span.endLine,
    };
    return changes.asFunction(own, { level: place.level + 1, depth: place.depth + 1 });
  });
  const moved = { ...handlers[0]! };
  for (const handler of handlers)
    for (const metric of METRICS) moved[metric] = Math.max(moved[metric], handler[metric]);
  return moved;
}
