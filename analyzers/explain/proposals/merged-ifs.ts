import { countRuns, type Operator } from "../boolean-chains.js";
import { ifStatement, type Conditional } from "../branches.js";
import { lifted, type Points } from "../score-changes.js";
import { spanOf } from "../span.js";
import type { Subject } from "../subject.js";
import { listPhrase, type Proposal } from "../suggestion.js";
import { IN_PLACE } from "./guard-clauses.js";

const MAX_MERGED = 4;
/** In characters. A longer condition is harder to read than the nesting was. */
const READABLE_WIDTH = 110;
/** A condition that declares something cannot be joined to another in every language. */
const DECLARES = /^(?:let_condition|let_chain|declaration|init_statement)$/;

/** An `if` that holds nothing but another `if`. */
export function mergedIfs(subject: Subject): Proposal[] {
  return subject.code.lists.flat().flatMap((statement) => {
    const nested: Conditional[] = [];
    let next = ifStatement(subject.code, statement);
    while (next && isPlain(next) && nested.length < MAX_MERGED) {
      nested.push(next);
      next = next.body.length === 1 ? ifStatement(subject.code, next.body[0]) : undefined;
    }
    return nested.length > 1 ? [merge(subject, nested)] : [];
  });
}

function isPlain({ node, condition, next, otherwise }: Conditional): boolean {
  if (next || otherwise || condition.length !== 1 || node.firstChild!.type !== "if") return false;
  if (node.childOfType("constexpr")) return false;
  // In the shell, what the joined operators cost depends on whether they go inside the brackets or between them.
  if (node.childOfType("fi") && /&&|\|\|/.test(condition[0]!.text)) return false;
  return ![condition[0]!, ...condition[0]!.namedChildren].some(({ type }) => DECLARES.test(type));
}

function merge(subject: Subject, nested: Conditional[]): Proposal {
  const { changes } = subject;
  const span = spanOf(nested[0]!.node);
  const inner = nested.slice(1).map(({ node }) => node.index);
  const after: Points[] = changes
    .within(span)
    .filter(({ node }) => !inner.includes(node))
    .map((each) => lifted(each, inner.filter((node) => node < each.node).length))
    .concat({ cyclomatic: inner.length, cognitive: addedRuns(subject, nested), depth: 0 });
  const message = `Merge the nested \`if\`s at ${listPhrase(nested.map(({ node }) => node.row + 1))} into one condition.`;
  const width = nested.reduce((sum, { condition }) => sum + condition[0]!.text.replace(/\s+/g, " ").length, 0);
  const { body } = nested.at(-1)!;
  const edit = {
    open: body.length > 0 ? [spanOf(body[0]!, body.at(-1))] : [],
    lifted: inner.map((node) => ({ from: node + 1, to: span.to })),
    dropped: inner.map((node) => ({ from: node, to: node + 1 })),
    added: after.slice(-1),
    addedLines: 0,
  };
  // A little ahead of a guard clause that saves as much: it is the smaller change.
  const weight = width > READABLE_WIDTH ? IN_PLACE / 4 : IN_PLACE * 1.1;
  return { kind: "merge-ifs", ...span, message, saves: changes.savings(span, after), weight, edit };
}

/** The new `and`s may begin a run of operators, or join two. */
function addedRuns({ chains }: Subject, nested: Conditional[]): number {
  const operators = nested.map(({ condition }): Operator[] => {
    const node = condition[0]!;
    return (
      chains.get((node.child("value") && node.type === "condition_clause" ? node.child("value")! : node).index) ?? []
    );
  });
  const joined = operators.flatMap((own, position) => (position === 0 ? own : [{ role: "and" }, ...own]));
  return countRuns(joined) - operators.reduce((sum, own) => sum + countRuns(own), 0);
}
