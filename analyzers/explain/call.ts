import { SyntaxNode } from "../parser/node.js";
import type { Flow } from "./data-flow.js";
import type { Place } from "./function-body.js";
import type { Jump } from "./jumps.js";
import { losesNarrowing } from "./narrowing.js";
import { check, type Points } from "./score-changes.js";
import { within, type Span } from "./span.js";
import type { Subject } from "./subject.js";
import type { Variable } from "./variables.js";

/** What stays behind when code moves to another function. */
export interface Call {
  flow: Flow;
  /** The checks of its result. */
  points: Points[];
  lines: number;
  /** How the jumps out of the code are passed on. */
  exit: "none" | "result" | "round" | "break" | "error" | "?" | "check";
  /** The kinds of the jumps that need a check. */
  checked: Jump["kind"][];
  awaits: boolean;
  /** It needs the object that its function belongs to. */
  isMethod: boolean;
}

export interface CallSite extends Place {
  /** The moved code never runs on to what follows it. */
  alwaysLeaves: boolean;
  /** The value of the moved code is used. */
  isValue?: boolean;
  /** The `break` or `continue` that comes right after the moved code. */
  nextJump?: Jump | undefined;
  /** A `switch` that the new function has a copy of, so that its `break`s go along. */
  copied?: number;
}

const LINES_OF_A_CHECK = 3;
const MAX_CHECKS = 2;
/** Zero values, then a variable that holds an error, or a new error. */
const GO_FAILURE =
  /^return (?:(?:nil|0|""|false|[\w.]+\{\}), )*(?:\w*[eE]rr\w*$|\w+\.(?:Err[A-Z]\w*|EOF)$|(?:fmt\.Errorf|errors\.\w+)\(|&?[\w.]*Error(?:\{|\("))/;
/** Quoted text, and the parts of a template around its `${…}`. */
const STRINGS = /"[^"\n]*"|'[^'\n]*'|`[^`$\n]*(?:`|(?=\$))/g;

/** `undefined` unless a call is sure to do what the code does. `moved` are the span's outermost nodes. */
export function callFor(subject: Subject, span: Span, moved: readonly SyntaxNode[], site: CallSite): Call | undefined {
  const { flow: dataFlow, hazards } = subject;
  const [first, last] = [moved[0]!, moved.at(-1)!];
  if (!dataFlow || hazards!.isPinned(first, last) || hazards!.isInBuilder(first)) return undefined;
  const way = wayOut(subject, span, site);
  if (!way) return undefined;
  const awaits = hazards!.hasAwait(span);
  const flow = dataFlow.across(span, { returns: way.exit === "result" && !isInTry(subject, first), awaits });
  if (!flow || !canHandBack(flow, way, span, site) || upsetsCompiler(subject, span, moved, flow)) return undefined;
  const points = way.checked.map((kind) => ({
    ...check(site),
    cognitive: check(site).cognitive + Number(kind === "goto"),
  }));
  const isMethod = isInMethod(subject, hazards!.textOf(first, last));
  return { ...way, flow, points, awaits, isMethod, lines: 1 + LINES_OF_A_CHECK * points.length };
}

function upsetsCompiler(subject: Subject, span: Span, moved: readonly SyntaxNode[], flow: Flow): boolean {
  if (subject.hazards!.objects(moved[0]!, moved.at(-1)!, flow, subject.flow!.variables)) return true;
  return subject.syntax!.narrows === true && losesNarrowing(subject.code, span, moved);
}

/** Most languages let a method use its object's members without naming the object. */
function isInMethod({ code }: Subject, text: string): boolean {
  const namesReceiver = /^(?:javascript|typescript|tsx|python|php|go|rust)$/.test(code.section.source.language.id);
  if (!namesReceiver && /^[^ ]+\./.test(code.unit.qualifiedName)) return true;
  return /(?<![\w.])(?:this|self)\b/.test(text.replace(STRINGS, ""));
}

function isInTry({ code }: Subject, start: SyntaxNode): boolean {
  for (let node = start; node.index > code.unit.node; node = node.parent!) if (code.roleOf(node) === "try") return true;
  return false;
}

/** One result cannot both carry changed variables and say where to go on. */
function canHandBack(
  { outputs }: Flow,
  { exit, checked }: Pick<Call, "exit" | "checked">,
  span: Span,
  site: CallSite,
): boolean {
  if (site.isValue && (outputs.length > 0 || exit === "check")) return false;
  if (outputs.length === 0 || ["none", "error", "?"].includes(exit)) return true;
  return exit === "check" && outputs.length === 1 && isUnusedAfterJump(outputs[0]!, checked, span);
}

/** A variable that lives in the whole function may be read where a `break` or a `goto` leads. */
function isUnusedAfterJump(output: Variable, checked: Call["checked"], span: Span): boolean {
  const { isImplicit, isHoisted, accesses } = output;
  return accesses[0]!.node >= span.from && (!(isImplicit || isHoisted) || checked.every((kind) => kind === "return"));
}

/** The jumps that leave a span, one of each kind and target. */
export function escapingJumps({ jumps, code }: Subject, span: Span, copied?: number): Jump[] {
  const isInside = (target: number): boolean => target === copied || (target >= span.from && target !== code.unit.node);
  return within(jumps, span).filter(({ target }) => !isInside(target));
}

function wayOut(subject: Subject, span: Span, site: CallSite): Pick<Call, "exit" | "checked"> | undefined {
  const escaping = escapingJumps(subject, span, site.copied);
  const ways = [...new Map(escaping.map((jump) => [`${jump.kind} ${jump.target} ${jump.label}`, jump])).values()];
  // After code that only throws, the compiler would miss a `return`.
  if (ways.length === 0) return site.alwaysLeaves ? undefined : { exit: "none", checked: [] };
  if (ways.length > MAX_CHECKS || ways.some(({ kind }) => kind === "pinned")) return undefined;
  const free = wayWithoutCheck(subject, ways, site);
  if (free) return { exit: free, checked: [] };
  if (site.alwaysLeaves) return undefined;
  if (escaping.every((jump) => isError(subject, jump))) {
    return subject.code.section.source.language.id === "go"
      ? { exit: "error", checked: ["return"] }
      : { exit: "?", checked: [] };
  }
  return ways.some(({ kind }) => kind === "?") ? undefined : { exit: "check", checked: ways.map(({ kind }) => kind) };
}

function wayWithoutCheck({ code }: Subject, ways: readonly Jump[], site: CallSite): Call["exit"] | undefined {
  const endsIn = (target: number): boolean => site.alwaysLeaves || site.ends === target;
  const returns = ways.every(({ kind, target }) => (kind === "return" || kind === "?") && target === code.unit.node);
  if (returns && endsIn(code.unit.node)) return "result";
  const [{ kind, target }] = ways as [Jump];
  if (ways.length > 1) return undefined;
  const isNext = site.nextJump?.kind === kind && site.nextJump.target === target;
  if (kind === "break") return isNext ? "break" : undefined;
  return kind === "continue" && (isNext || site.ends === target) ? "round" : undefined;
}

/** Go and Rust have a usual way to pass an error on. */
function isError({ code }: Subject, { kind, node }: Jump): boolean {
  if (kind !== "return") return kind === "?";
  const { tree, language } = code.section.source;
  const { text } = new SyntaxNode(tree, node).parent!;
  if (language.id === "rust") return /^return Err\(/.test(text);
  return (
    language.id === "go" &&
    GO_FAILURE.test(text) &&
    (!/^return (?:.*, )?err$/.test(text) || isUnderErrorCheck(new SyntaxNode(tree, node)))
  );
}

function isUnderErrorCheck(keyword: SyntaxNode): boolean {
  const condition = keyword.parent!.parent!.parent?.parent?.child("condition");
  return /^err != nil(?: &&|$)/.test(condition?.text ?? "");
}
