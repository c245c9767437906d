import { countRuns, type Operator } from "../boolean-chains.js";
import { ifStatement, type Conditional } from "../branches.js";
import { lifted, type Points } from "../score-changes.js";
import { spanOf } from "../span.js";
import type { Subject } from "../subject.js";
import { listPhrase, type Proposal } from "../suggestion.js";
import { IN_PLACE } from "./guard-clauses.js";

const MAX_MERGED = 4;
/** A condition that declares something cannot be joined to another in every language. */
const DECLARES = /^(?:let_condition|let_chain|declaration|init_statement)$/;

/** An `if` that holds nothing but another `if`. */
export function mergedIfs(subject: Subject): Proposal[] {
  return subject.outline.lists.flat().flatMap((statement) => {
    const nested: Conditional[] = [];
    let next = ifStatement(subject.outline, statement);
    while (next && isPlain(next) && nested.length < MAX_MERGED) {
      nested.push(next);
      next = next.body.length === 1 ? ifStatement(subject.outline, next.body[0]) : undefined;
    }
    return nested.length > 1 ? [merge(subject, nested)] : [];
  });
}

function isPlain({ node, condition, next, otherwise }: Conditional): boolean {
  if (next || otherwise || condition.length !== 1 || node.firstChild!.type !== "if") return false;
  // In the shell, what the joined operators cost depends on whether they go inside the brackets or between them.
  if (node.childOfType("fi") && /&&|\|\|/.test(condition[0]!.text)) return false;
  return ![condition[0]!, ...condition[0]!.namedChildren].some(({ type }) => DECLARES.test(type));
}

function merge(subject: Subject, nested: Conditional[]): Proposal {
  const { ledger } = subject;
  const span = spanOf(nested[0]!.node);
  const inner = nested.slice(1).map(({ node }) => node.index);
  const after: Points[] = ledger
    .within(span)
    .filter(({ node }) => !inner.includes(node))
    .map((each) => lifted(each, inner.filter((node) => node < each.node).length))
    .concat({ cyclomatic: inner.length, cognitive: addedRuns(subject, nested), depth: 0 });
  const message = `Merge the nested \`if\`s at ${listPhrase(nested.map(({ node }) => node.row + 1))} into one condition.`;
  // A little ahead of a guard clause that saves as much: it is the smaller change.
  return { kind: "merge-ifs", ...span, message, saves: ledger.savings(span, after), weight: IN_PLACE * 1.1 };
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
