import { SyntaxNode } from "../../parser/node.js";
import { ifStatement, type Conditional } from "../branches.js";
import { leaves } from "../jumps.js";
import { lifted } from "../score-changes.js";
import type { FunctionBody } from "../function-body.js";
import { holds, spanOf, within, type Span } from "../span.js";
import type { Subject } from "../subject.js";
import { listPhrase, type Proposal } from "../suggestion.js";
import type { Access } from "../variables.js";
import { returns } from "./split-branches.js";

const MAX_GUARDS = 5;
/** In lines. */
const SHORT = 15;
const LONG = 10;
const FEW = 4;
const MAIN_PATH = 6;
/** These points vanish, where an extraction only moves them. */
export const IN_PLACE = 2;

/** Ways to take a branch out of its `if` by leaving early. */
export function guardClauses(subject: Subject): Proposal[] {
  return subject.code.lists.flatMap((list) =>
    list.flatMap((statement, at) => {
      const conditional = ifStatement(subject.code, statement);
      if (!conditional || conditional.next || conditional.body.length === 0) return [];
      if (subject.hazards?.isInBuilder(statement) || !canUnnest(subject, conditional)) return [];
      if (conditional.otherwise) return withoutElse(subject, conditional);
      return [...invertedIfs(subject, conditional), ...lastExitFirst(subject, conditional, list.slice(at + 1, at + 3))];
    }),
  );
}

/** A branch that moves out of its `if` loses what the header declares, and joins the scope around it. */
function canUnnest(subject: Subject, conditional: Conditional): boolean {
  const { code, syntax, hazards } = subject;
  const { node, body, otherwise = [] } = conditional;
  if (declaresInHeader(node)) return false;
  if (code.placeOf(node).ends < 0 && hazards?.actsAtBlockEnd([...body, ...otherwise])) return false;
  return !syntax || syntax.assignmentDeclares !== undefined || !clashes(subject, conditional);
}

function declaresInHeader(node: SyntaxNode): boolean {
  const header = node.child("condition");
  const setUp = node.child("initializer") ?? header?.child("initializer") ?? node.childOfType("constexpr");
  return setUp !== undefined || header?.child("value")?.type === "declaration";
}

/** Whether a branch declares a name that the code around the `if` uses for another variable. */
function clashes({ flow, code }: Subject, { node, body, otherwise = [] }: Conditional): boolean {
  if (!flow) return true;
  const blocks = [body[0], otherwise[0]].flatMap((first) => (first ? [first.parent!, first.parent!.parent!] : []));
  const scopes = new Set(blocks.map(({ index }) => index).filter((index) => index > node.index));
  const whole = spanOf(node);
  const { accesses } = flow.variables;
  const names = new Set(
    within(accesses, whole).flatMap(({ variable }) => (scopes.has(variable.scope) ? [variable.name] : [])),
  );
  const isOuter = ({ variable }: Access): boolean => names.has(variable.name) && variable.scope < node.index;
  return names.size > 0 && within(accesses, spanOf(code.nodes[0]!)).some(isOuter);
}

/** How to skip all that follows a statement, if that changes nothing. */
function earlyExit(code: FunctionBody, node: SyntaxNode): string | undefined {
  const { ends } = code.placeOf(node);
  const { unit, section } = code;
  // Scala has no `continue`, and its `return` leaves the method even from within a closure.
  const isScala = section.source.language.id === "scala";
  if (ends === unit.node)
    return unit.kind === "function" || (unit.kind === "lambda" && !isScala) ? "return early" : undefined;
  if (ends < 0 || isScala) return undefined;
  return code.roleOf(new SyntaxNode(node.tree, ends)) === "loop" ? "continue the loop early" : "leave the block early";
}

function followsPlainIf(code: FunctionBody, node: SyntaxNode): boolean {
  const statement = node.parent!.type === "expression_statement" ? node.parent! : node;
  const previous = ifStatement(code, statement.previousSibling);
  return previous !== undefined && !leaves(previous.body.at(-1));
}

/** The last of several like `if`s is one more case, not the main path. Nor are a few lines. */
function isAside(code: FunctionBody, node: SyntaxNode): boolean {
  const { line, endLine } = spanOf(node);
  return endLine - line < (followsPlainIf(code, node) ? SHORT : FEW);
}

function bodySpan(statements: readonly SyntaxNode[]): Span {
  return spanOf(statements[0]!, statements.at(-1));
}

/** `if a { …; if b { … } }` at the end of a function or loop. */
function invertedIfs(subject: Subject, first: Conditional): Proposal[] {
  const { code, changes } = subject;
  const exit = earlyExit(code, first.node);
  if (!exit) return [];
  const guards: Conditional[] = [];
  for (let next: Conditional | undefined = first; next && guards.length < MAX_GUARDS;) {
    if (!hidesStructure(next) || !canUnnest(subject, next)) break;
    guards.push(next);
    next = ifStatement(code, next.body.at(-1));
  }
  if (guards.length === 0) return [];
  const bodies = guards.map(({ body }) => bodySpan(body));
  const span = spanOf(first.node);
  const after = changes
    .within(span)
    .map((each) => lifted(each, bodies.filter((body) => holds(body, each.node)).length));
  const lines = listPhrase(guards.map(({ node }) => node.row + 1));
  const message =
    guards.length === 1
      ? `Invert the \`if\` at ${lines} into a guard clause and ${exit}.`
      : `Invert the \`if\`s at ${lines} into guard clauses and ${exit}.`;
  const edit = {
    open: bodies.slice(-1),
    lifted: bodies,
    added: [],
    addedLines: guards.length,
    leaves: code.placeOf(first.node).ends,
  };
  const weight = guards.length === 1 && isAside(code, first.node) ? IN_PLACE / 8 : IN_PLACE;
  return [{ kind: "guard-clause", ...span, message, saves: changes.savings(span, after), weight, edit }];

  function hidesStructure({ next, otherwise, body, condition }: Conditional): boolean {
    if (next || otherwise || body.length === 0 || condition[0]?.type === "let_chain") return false;
    return changes.within(bodySpan(body)).some(({ depth }) => depth > 0);
  }
}

/** `if found { …; return x }` before a last `return` or `throw`, which is the `else` that was not written. */
function lastExitFirst({ changes }: Subject, { node, body, condition }: Conditional, after: SyntaxNode[]): Proposal[] {
  const [exit] = after;
  if (after.length !== 1 || !returns(exit) || /case/.test(exit!.parent!.type) || condition[0]?.type === "let_chain")
    return [];
  const branch = bodySpan(body);
  const isMainPath =
    changes.ownLines(branch) >= MAIN_PATH && changes.ownLines(branch) > 2 * changes.ownLines(spanOf(exit!));
  if (!isMainPath || !leaves(body.at(-1)) || changes.within(spanOf(exit!)).length > 0) return [];
  const span = spanOf(node, exit);
  const kept = changes.within(span).map((each) => lifted(each, holds(branch, each.node) ? 1 : 0));
  const message = `Invert the \`if\` at line ${span.line}, so that the statement after it comes first as a guard clause.`;
  const edit = { open: [branch], lifted: [branch], added: [], addedLines: 0 };
  return [{ kind: "guard-clause", ...span, message, saves: changes.savings(span, kept), weight: IN_PLACE, edit }];
}

/** Where one branch leaves, or may, the other needs no nesting. */
function withoutElse(subject: Subject, { node, body, otherwise = [] }: Conditional): Proposal[] {
  if (otherwise.length === 0) return [];
  const at = `the \`if\` at line ${node.row + 1}`;
  const exit = earlyExit(subject.code, node);
  const size = (statements: SyntaxNode[]): number => statements.at(-1)!.end - statements[0]!.start;
  const elseIsShorter = size(otherwise) * 2 < size(body);
  const unnest = (kind: Proposal["kind"], branch: SyntaxNode[], message: string): Proposal[] => [
    {
      kind,
      ...spanOf(node),
      message,
      saves: savingsWithoutElse(subject, node, body, otherwise, branch),
      // A new jump is worth its reading only if it frees a long branch.
      weight:
        exit && message.includes(exit) && subject.changes.ownLines(bodySpan(branch)) < LONG ? IN_PLACE / 8 : IN_PLACE,
      edit: {
        open: [bodySpan(body), bodySpan(otherwise)],
        lifted: [bodySpan(branch)],
        dropped: [{ from: bodySpan(body).to, to: otherwise[0]!.index }],
        added: [],
        addedLines: 1,
        ...(exit && message.includes(exit) && { leaves: subject.code.placeOf(node).ends }),
      },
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
  { changes }: Subject,
  node: SyntaxNode,
  body: SyntaxNode[],
  otherwise: SyntaxNode[],
  unnested: SyntaxNode[],
): Proposal["saves"] {
  const span = spanOf(node);
  const between = { ...span, from: bodySpan(body).to, to: otherwise[0]!.index };
  const branch = bodySpan(unnested);
  const kept = changes.within(span).filter((each) => !holds(between, each.node));
  return changes.savings(
    span,
    kept.map((each) => lifted(each, holds(branch, each.node) ? 1 : 0)),
  );
}
