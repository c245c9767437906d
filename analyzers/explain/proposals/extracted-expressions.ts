import { SyntaxNode } from "../../parser/node.js";
import { countRuns, type Operator } from "../boolean-chains.js";
import { fillsLines, sample, spanOf, within, type Span } from "../span.js";
import { isCollection } from "../statements.js";
import { callFor, type Subject } from "../subject.js";
import { linesPhrase, type Proposal } from "../suggestion.js";
import { runsIn } from "./extracted-statements.js";

const MAX_TRIED = 40;
const MIN_OPERATORS = 2;

/** Boolean expressions, or their first few terms, that can become a predicate. */
export function extractedConditions(subject: Subject): Proposal[] {
  const { tree } = subject.outline.section.source;
  return [...subject.chains.values()].flatMap((chain) =>
    sample([...new Set(chain.map(({ group }) => group))], MAX_TRIED).flatMap((group) =>
      conditionsOfGroup(subject, chain, new SyntaxNode(tree, group)),
    ),
  );
}

function conditionsOfGroup(subject: Subject, chain: Operator[], group: SyntaxNode): Proposal[] {
  const whole = spanOf(group);
  const own = within(chain, whole).filter((operator) => operator.group === group.index);
  // A cut at the loosest operator leaves both sides their meaning. In the shell, where all bind alike, any cut does.
  const cuts = own.some(({ role }) => role === "or") ? own.filter(({ role }) => role === "or") : own;
  const all = within(chain, whole).length + 1;
  const parts = sample(cuts, MAX_TRIED).map(({ node }) => {
    const span = { ...whole, to: node, endLine: group.tree.endRow[node - 1]! + 1 };
    return {
      span,
      what: `the first ${within(chain, span).length + 1} of the ${all} conditions at ${linesPhrase(whole)}`,
    };
  });
  const bracketed = within(chain, whole).length < chain.length ? "bracketed " : "";
  return [{ span: whole, what: `the ${all} ${bracketed}conditions at ${linesPhrase(whole)}` }, ...parts].flatMap(
    ({ span, what }) => {
      const kept = chain.filter(({ node }) => node < span.from || node >= span.to);
      const moved = within(chain, span);
      if (moved.length < MIN_OPERATORS) return [];
      // An operator that stays may now begin a run, or no longer.
      const change = countRuns(kept) - kept.reduce((sum, { cognitive }) => sum + cognitive, 0);
      const message = `Move ${what} into a function whose name says what they test.`;
      return expression(subject, group, span, { kind: "extract-condition", message, weight: 1.1 }, change);
    },
  );
}

/** Conditional expressions, and the entries of a literal or of markup. */
export function extractedExpressions(subject: Subject): Proposal[] {
  const { outline } = subject;
  const kind = "extract-expression";
  const ternaries = sample(outline.withRole("ternary"), MAX_TRIED).flatMap((node) => {
    const span = spanOf(node);
    const count = subject.ledger.within(span).filter(({ role }) => role === "ternary").length;
    const what = count === 1 ? "conditional expression" : `${count} nested conditional expressions`;
    return expression(subject, node, span, {
      kind,
      message: `Move the ${what} at ${linesPhrase(span)} into a function.`,
      weight: 0.9,
    });
  });
  const collections = outline.nodes.filter(
    (node) =>
      node.named && (isCollection(node.type) || node.type === "jsx_element") && outline.roleOf(node) !== "operation",
  );
  return ternaries.concat(collections.flatMap((node) => entries(subject, node)));
}

function entries(subject: Subject, collection: SyntaxNode): Proposal[] {
  const list = collection.namedChildren.filter(
    ({ type }) => !/^jsx_(?:opening_element|closing_element|text)$/.test(type),
  );
  return runsIn(subject, list).flatMap(([from, to]) => {
    if (!fillsLines(list[from]!, list[to]!)) return [];
    const span = spanOf(list[from]!, list[to]);
    const message =
      collection.type === "jsx_element"
        ? `Move the markup at ${linesPhrase(span)} into a component.`
        : `Build the entries at ${linesPhrase(span)} in a separate function.`;
    const weight = from === to ? 0.9 : 0.6;
    return expression(subject, list[from]!, span, { kind: "extract-expression", message, weight });
  });
}

function expression(
  subject: Subject,
  node: SyntaxNode,
  span: Span,
  wording: Pick<Proposal, "kind" | "message" | "weight">,
  addedCognitive = 0,
): Proposal[] {
  const { outline, ledger } = subject;
  const place = outline.placeOf(node);
  if (callFor(subject, span, { ...place, ends: -1, alwaysLeaves: false })?.advice !== "") return [];
  const saves = ledger.savings(span, [{ cyclomatic: 0, cognitive: addedCognitive, depth: 0 }], 1);
  return [{ ...wording, ...span, saves, moved: ledger.asFunction(span, place) }];
}
