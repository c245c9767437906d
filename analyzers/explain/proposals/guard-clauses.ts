import { SyntaxNode } from "../../parser/node.js";
import { ifStatement, type Conditional } from "../branches.js";
import { leaves } from "../jumps.js";
import { lifted } from "../score-changes.js";
import type { Outline } from "../function-body.js";
import { spanOf, type Span } from "../span.js";
import type { Subject } from "../subject.js";
import { listPhrase, type Proposal } from "../suggestion.js";

const MAX_GUARDS = 5;
/** These points vanish, where an extraction only moves them. */
export const IN_PLACE = 2;

/** Ways to take a branch out of its `if` by leaving early. */
export function guardClauses(subject: Subject): Proposal[] {
  return subject.outline.lists.flat().flatMap((statement) => {
    const conditional = ifStatement(subject.outline, statement);
    if (!conditional || conditional.next || conditional.body.length === 0) return [];
    return conditional.otherwise ? withoutElse(subject, conditional) : invertedIfs(subject, conditional);
  });
}

/** How to skip all that follows a statement, if that changes nothing. */
function earlyExit(outline: Outline, node: SyntaxNode): string | undefined {
  const { ends } = outline.placeOf(node);
  const { unit, section } = outline;
  // Scala has no `continue`, and its `return` leaves the method even from within a closure.
  const isScala = section.source.language.id === "scala";
  if (ends === unit.node)
    return unit.kind === "function" || (unit.kind === "lambda" && !isScala) ? "return early" : undefined;
  if (ends < 0 || isScala) return undefined;
  return outline.roleOf(new SyntaxNode(node.tree, ends)) === "loop"
    ? "continue the loop early"
    : "leave the block early";
}

function bodySpan(statements: readonly SyntaxNode[]): Span {
  return spanOf(statements[0]!, statements.at(-1));
}

/** `if a { …; if b { … } }` at the end of a function or loop. */
function invertedIfs({ outline, ledger }: Subject, first: Conditional): Proposal[] {
  const exit = earlyExit(outline, first.node);
  if (!exit) return [];
  const guards: Conditional[] = [];
  for (let next: Conditional | undefined = first; next && guards.length < MAX_GUARDS;) {
    if (!hidesStructure(next)) break;
    guards.push(next);
    next = ifStatement(outline, next.body.at(-1));
  }
  if (guards.length === 0) return [];
  const bodies = guards.map(({ body }) => bodySpan(body));
  const span = spanOf(first.node);
  const after = ledger.within(span).map((each) => lifted(each, bodies.filter((body) => holds(body, each.node)).length));
  const lines = listPhrase(guards.map(({ node }) => node.row + 1));
  const message =
    guards.length === 1
      ? `Invert the \`if\` at ${lines} into a guard clause and ${exit}.`
      : `Invert the \`if\`s at ${lines} into guard clauses and ${exit}.`;
  return [{ kind: "guard-clause", ...span, message, saves: ledger.savings(span, after), weight: IN_PLACE }];

  function hidesStructure({ next, otherwise, body, condition }: Conditional): boolean {
    if (next || otherwise || body.length === 0 || condition[0]?.type === "let_chain") return false;
    return ledger.within(bodySpan(body)).some(({ depth }) => depth > 0);
  }
}

function holds({ from, to }: Span, node: number): boolean {
  return node >= from && node < to;
}

/** Where one branch leaves, or may, the other needs no nesting. */
function withoutElse(subject: Subject, { node, body, otherwise = [] }: Conditional): Proposal[] {
  if (otherwise.length === 0) return [];
  const at = `the \`if\` at line ${node.row + 1}`;
  const exit = earlyExit(subject.outline, node);
  const size = (statements: SyntaxNode[]): number => statements.at(-1)!.end - statements[0]!.start;
  const elseIsShorter = size(otherwise) * 2 < size(body);
  const unnest = (kind: Proposal["kind"], branch: SyntaxNode[], message: string): Proposal[] => [
    {
      kind,
      ...spanOf(node),
      message,
      saves: savingsWithoutElse(subject, node, body, otherwise, branch),
      weight: IN_PLACE,
    },
  ];
  if (elseIsShorter && leaves(otherwise.at(-1))) {
    return unnest("guard-clause", body, `Invert ${at}, so that its \`else\` branch comes first as a guard clause.`);
  }
  if (leaves(body.at(-1)))
    return unnest("drop-else", otherwise, `Drop the \`else\` of ${at}: its first branch always leaves.`);
  if (!exit) return [];
  if (elseIsShorter) return unnest("guard-clause", body, `Invert ${at}: handle its \`else\` branch first and ${exit}.`);
  if (size(body) * 2 >= size(otherwise)) return [];
  return unnest("drop-else", otherwise, `Drop the \`else\` of ${at}: ${exit} from its first branch.`);
}

function savingsWithoutElse(
  { ledger }: Subject,
  node: SyntaxNode,
  body: SyntaxNode[],
  otherwise: SyntaxNode[],
  unnested: SyntaxNode[],
): Proposal["saves"] {
  const span = spanOf(node);
  const between = { ...span, from: bodySpan(body).to, to: otherwise[0]!.index };
  const branch = bodySpan(unnested);
  const kept = ledger.within(span).filter((each) => !holds(between, each.node));
  return ledger.savings(
    span,
    kept.map((each) => lifted(each, holds(branch, each.node) ? 1 : 0)),
  );
}
