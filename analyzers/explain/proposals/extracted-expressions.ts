import { SyntaxNode } from "../../parser/node.js";
import { countRuns, type Operator } from "../boolean-chains.js";
import { callFor } from "../call.js";
import { componentNameFor } from "../naming.js";
import { narrowsWhatFollows } from "../narrowing.js";
import { flowPhrase, namesOf } from "../sentence.js";
import { findRepeats, isWithinRepeat } from "../shapes.js";
import { fillsLines, sample, spanOf, within, type Span } from "../span.js";
import { isCollection } from "../statements.js";
import type { Subject } from "../subject.js";
import { isOwnCode, linesPhrase, type Proposal } from "../suggestion.js";

const MAX_TRIED = 40;
const MIN_OPERATORS = 2;
const MIN_LITERAL_LINES = 4;
/** Three terms on one line read as well as a name would. */
const SHORT_CONDITION = 0.3;
const PER_INPUT = 0.9;
const FEW_INPUTS = 4;
const KIND = "extract-expression";

/** Boolean expressions, or their first few terms, that can become a predicate. */
export function extractedConditions(subject: Subject): Proposal[] {
  const { tree } = subject.code.section.source;
  const chains = [...subject.chains.values()].filter((chain) => chain.length >= MIN_OPERATORS);
  return sample(chains, MAX_TRIED * 4).flatMap((chain) =>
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
  const parts = sample(
    subject.scores.cyclomatic > subject.limits.cyclomatic && all > subject.limits.cyclomatic ? cuts : [],
    MAX_TRIED,
  ).map(({ node }) => {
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
      if (!isTest(subject, group, span)) return [];
      const isShort = moved.length === MIN_OPERATORS && whole.line === whole.endLine;
      const weight = (span === whole && bracketed === "" ? 1 : 0.5) * (isShort ? SHORT_CONDITION : 1);
      const wording = { kind: "extract-condition", what: `Move ${what} into a predicate`, weight } as const;
      return expression(subject, [group], span, wording, change);
    },
  );
}

/** Not the shell's commands, a chain of defaults or markup, nor a test from which the compiler learns a type. */
function isTest({ code, syntax }: Subject, group: SyntaxNode, span: Span): boolean {
  if (/^(?:list|redirected_statement)$/.test(group.type) || group.find(({ type }) => type.startsWith("jsx_")))
    return false;
  if (
    group.parent!.type === "let_chain" ||
    group.type === "let_chain" ||
    /\b(?:let|case|instanceof \w+) \w/.test(group.text)
  )
    return false;
  const end = code.section.source.tree.end[span.to - 1]!;
  return !syntax?.narrows || !narrowsWhatFollows(group, group.text, end);
}

/** Conditional expressions, literals and sections of markup. */
export function extractedExpressions(subject: Subject): Proposal[] {
  const ternaries = sample(subject.code.withRole("ternary"), MAX_TRIED).flatMap((node) => {
    const span = spanOf(node);
    const count = subject.changes.within(span).filter(({ role }) => role === "ternary").length;
    const what = count === 1 ? "conditional expression" : `${count} nested conditional expressions`;
    // A lone one on a line or two reads better where it is.
    if (count === 1 && span.endLine - span.line < MIN_LITERAL_LINES) return [];
    const weight = count === 1 ? 0.4 : 1;
    return expression(subject, [node], span, {
      kind: KIND,
      what: `Move the ${what} at ${linesPhrase(span)} into a function`,
      weight,
    });
  });
  const lists = sample(entryLists(subject), MAX_TRIED);
  const elements = subject.code.nodes.filter(isMarkup);
  return [
    ...ternaries,
    ...lists.flatMap((list) => entries(subject, list)),
    ...elements.flatMap((node) => sections(subject, node)),
  ];
}

function isMarkup({ type }: SyntaxNode): boolean {
  return type === "jsx_element";
}

/** The entries of each literal that has some. */
export function entryLists({ code }: Subject): SyntaxNode[][] {
  const literals = code.nodes.filter(
    (node) => node.named && isCollection(node.type) && code.roleOf(node) !== "operation",
  );
  return literals.map((node) => node.namedChildren).filter((list) => list.length > 0);
}

/** A whole literal, or a paragraph of its entries where they can be spread back in. */
function entries(subject: Subject, list: SyntaxNode[]): Proposal[] {
  const literal = list[0]!.parent!;
  const whole = spanOf(literal);
  if (whole.endLine - whole.line < MIN_LITERAL_LINES) return [];
  const what = `Build the literal at ${linesPhrase(whole)} in a function`;
  const parts = subject.syntax?.spreads
    ? paragraphs(list, (item) => !subject.code.section.lines.isCode(item.row - 1))
    : [];
  return [
    ...expression(subject, [literal], whole, { kind: KIND, what, weight: 0.5 }),
    ...parts
      .filter((part) => part.length > 1 && part.length < list.length && fillsLines(part[0]!, part.at(-1)!))
      .flatMap((part) => {
        const span = spanOf(part[0]!, part.at(-1));
        return expression(subject, part, span, {
          kind: KIND,
          what: `Build the entries at ${linesPhrase(span)} in a function`,
          weight: 0.4,
        });
      }),
  ];
}

function paragraphs(list: readonly SyntaxNode[], begins: (item: SyntaxNode) => boolean): SyntaxNode[][] {
  const parts: SyntaxNode[][] = [];
  for (const item of list) {
    if (parts.length === 0 || begins(item)) parts.push([]);
    parts.at(-1)!.push(item);
  }
  return parts;
}

/** Each child of an element, and each run of children under one comment or between blank lines. */
function sections(subject: Subject, element: SyntaxNode): Proposal[] {
  const isComment = (node: SyntaxNode): boolean => node.type === "jsx_expression" && node.namedChildren.length === 0;
  const list = element.namedChildren.filter(
    (node) => !/^jsx_(?:opening_element|closing_element|text)$/.test(node.type) && !isComment(node),
  );
  const begins = ({ tree, start }: SyntaxNode): boolean =>
    /(?:\n[ \t]*|\*\/\s*\})\n[ \t]*$/.test(tree.text.slice(Math.max(0, start - 200), start));
  // A component may look at its children, as `<Tabs>` does, so they have to stay the elements that they are.
  const isPlain = /^<(?:[a-z][\w-]*[\s>]|>|(?:React\.)?Fragment|View\b|Box\b)/.test(element.text.slice(0, 40));
  const repeats = findRepeats(list);
  const isAlone = (node: SyntaxNode, at: number): boolean =>
    begins(node) ||
    spanOf(node).endLine > node.row + MIN_LITERAL_LINES ||
    !(isWithinRepeat(repeats, at) || isWithinRepeat(repeats, at + 1));
  const runs = isPlain ? paragraphs(list, begins).filter((run) => run.length > 1 && run.length < list.length) : [];
  return [...list.filter(isAlone).map((node) => [node]), ...runs].flatMap((run) => {
    if (!fillsLines(run[0]!, run.at(-1)!)) return [];
    const span = spanOf(run[0]!, run.at(-1));
    const name = isPlain ? componentNameFor(subject, run[0]!) : undefined;
    const target = isPlain ? `a component${name ? ` \`${name}\`` : ""}` : "a render function";
    return expression(subject, run, span, {
      kind: KIND,
      what: `Move the markup at ${linesPhrase(span)} into ${target}`,
      weight: begins(run[0]!) ? 1.5 : 1,
      name,
    });
  });
}

interface Wording extends Pick<Proposal, "kind" | "weight" | "name"> {
  what: string;
}

function expression(
  subject: Subject,
  nodes: SyntaxNode[],
  span: Span,
  { what, ...wording }: Wording,
  addedCognitive = 0,
): Proposal[] {
  const { code, changes } = subject;
  if (!isOwnCode(span, subject.lines)) return [];
  const place = code.placeOf(nodes[0]!);
  const call = callFor(subject, span, nodes, { ...place, ends: -1, alwaysLeaves: false, isValue: true });
  if (call?.exit !== "none" || call.awaits || call.flow.scratch.length > 0) return [];
  const added = [{ cyclomatic: 0, cognitive: addedCognitive, depth: 0 }];
  const isSection = wording.kind === KIND && nodes[0]!.type.startsWith("jsx_");
  const needsObject = /\bthis\b/.test(subject.hazards!.textOf(nodes[0]!, nodes.at(-1)!));
  const self = needsObject ? ", besides `this`" : "";
  return [
    {
      ...wording,
      ...span,
      ...namesOf(call),
      message: `${what} ${flowPhrase(subject, call)}${self}.`,
      weight: wording.weight * PER_INPUT ** call.flow.inputs.length * (call.flow.inputs.length > FEW_INPUTS ? 0.4 : 1),
      saves: changes.savings(span, added, 1),
      moved: changes.asFunction(span, place, call.flow.inputs.length),
      edit: { open: isSection ? [span] : [], movesFrom: place, added, addedLines: 1 - changes.ownLines(span) },
    },
  ];
}
