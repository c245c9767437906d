// What the judges share: the extractions to apply, as their sentences and JSON state them.
import { escapingJumps } from "../../../analyzers/explain/call.js";
import { explainText, findFunctions, type Suggestion } from "../../../analyzers/explain/explain.js";
import type { Subject } from "../../../analyzers/explain/subject.js";
import { spanOf } from "../../../analyzers/explain/span.js";
import { SyntaxNode } from "../../../analyzers/parser/node.js";
import { LIMITS } from "./packages.js";

export interface Replacement {
  start: number;
  end: number;
  text: string;
}

export interface Extraction {
  id: number;
  path: string;
  message: string;
  line: number;
  endLine: number;
  start: number;
  end: number;
  /** The lines of the function that it is taken from. */
  host: { line: number; endLine: number };
  subject: Subject;
  inputs: string[];
  outputs: string[];
  byReference: string[];
  own: string[];
  awaits: boolean;
  returnsResult: boolean;
  /** The kinds of jump that the caller checks for. */
  checks: string[];
  /** The statements that jump out of it. */
  jumps: (Replacement & { kind: string })[];
}

const ROUNDS = 3;
let count = 0;

/** The first three extractions of each function over a threshold, in rounds whose members can be applied together. */
export async function extractionsOf(sources: { path: string; text: string }[]) {
  const rounds: Extraction[][] = Array.from({ length: ROUNDS }, () => []);
  for (const { path, text } of sources) {
    const only = (unit: typeof LIMITS & { kind: string }) =>
      unit.kind !== "module" && (unit.cyclomatic > 10 || unit.cognitive > 15 || unit.length > 50);
    const found = await findFunctions(text, path, { only });
    for (const [at, unit] of (await explainText(text, path, { only, limits: LIMITS })).entries()) {
      const offered = unit.suggestions.filter(({ kind }) => kind === "extract-function").slice(0, ROUNDS);
      offered.forEach((suggestion, round) => {
        const isNested = rounds[round]!.some((other) => other.path === path && other.host.endLine >= unit.line);
        if (!isNested) rounds[round]!.push({ ...read(suggestion, found[at]!.subject!), path, host: unit, id: count++ });
      });
    }
  }
  return rounds;
}

function read({ message, line, endLine, inputs, outputs, byReference = [] }: Suggestion, subject: Subject) {
  const list = subject.code.lists.find(
    (each) => each.some((node) => spanOf(node).line === line) && each.some((node) => spanOf(node).endLine === endLine),
  )!;
  const moved = list.filter((node) => spanOf(node).line >= line && spanOf(node).endLine <= endLine);
  const [first, last] = [moved[0]!, moved.at(-1)!];
  const jumps = escapingJumps(subject, spanOf(first, last)).map(({ node, kind }) => {
    const keyword = new SyntaxNode(first.tree, node);
    const { start, end, text } = keyword.named ? keyword : keyword.parent!;
    return { kind, start, end, text };
  });
  const namesIn = (text = "") => [...text.matchAll(/`([^`]+)`/g)].map(([, name]) => name!);
  return {
    subject,
    message,
    line,
    endLine,
    start: first.start,
    end: last.end,
    inputs: inputs!,
    outputs: outputs!,
    byReference,
    own: namesIn(/has its own (.*?)(?: returns |;|$)/.exec(message)?.[1]),
    awaits: message.includes("await it"),
    returnsResult: message.includes("return its result"),
    checks: namesIn(/(?:check its result|one check and)(.*)/.exec(message)?.[1]),
    jumps,
  };
}

export function replaced(text: string, replacements: Replacement[]) {
  const lastFirst = replacements.toSorted((a, b) => b.start - a.start);
  return lastFirst.reduce(
    (result, { start, end, text: part }) => result.slice(0, start) + part + result.slice(end),
    text,
  );
}

export function movedCode(text: string, { start, end }: Extraction, replacements: Replacement[]) {
  return replaced(
    text.slice(start, end),
    replacements.map((each) => ({ ...each, start: each.start - start, end: each.end - start })),
  );
}

/** The extractions that make `problemOf` find something, by halving. */
export function culprits(
  extractions: Extraction[],
  problemOf: (applied: Extraction[]) => string | undefined,
): Extraction[] {
  const problem = extractions.length > 0 ? problemOf(extractions) : undefined;
  if (!problem) return [];
  if (extractions.length === 1) {
    console.log(`  ${extractions[0]!.path}: ${extractions[0]!.message}\n    ${problem.trim().slice(0, 400)}`);
    return extractions;
  }
  const half = extractions.length >> 1;
  return [...culprits(extractions.slice(0, half), problemOf), ...culprits(extractions.slice(half), problemOf)];
}

export function byFile(extractions: Extraction[]) {
  const paths = new Set(extractions.map(({ path }) => path));
  return [...paths].map((path) => [path, extractions.filter((each) => each.path === path)] as const);
}
