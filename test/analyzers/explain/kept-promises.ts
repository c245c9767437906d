import { expect } from "vitest";
import { explainText, type Suggestion } from "../../../analyzers/explain/explain.js";
import { DIALECTS } from "./dialects.js";
import { FOLLOW } from "./follow.js";
import { Printer } from "./printer.js";
import { trace, type Condition, type Statement } from "./program.js";
import { randomProgram } from "./random-program.js";

const RUNS = Array.from({ length: 24 }, (_, seed) => seed);

const call = (id: number): Statement => ({ type: "call", id });
const many = <Item>(length: number, make: (at: number) => Item) => Array.from({ length }, (_, at) => make(at));
const tests = (from: number) => many(4, (at) => ({ test: from + at }));

const nested = ([condition, ...inner]: Condition[]): Statement =>
  condition ? { type: "if", branches: [{ condition, body: [nested(inner)] }] } : call(0);

const when = (test: number, body: Statement[]): Statement => ({
  type: "if",
  branches: [{ condition: { test }, body }],
});

/** Shapes that random programs seldom have, and that draw other suggestions than an extraction. */
const SHAPES: (() => Statement[])[] = [
  () => [
    { type: "if", branches: [{ condition: { test: 9 }, body: [nested(tests(0)), call(1), { type: "return" }] }] },
    { type: "return" },
  ],
  () => [nested(tests(0)), call(1)],
  () => [call(0), when(0, [call(1), when(1, [call(2), when(2, [call(3), when(3, [call(4)]), call(5)])])])],
  () => [nested([{ test: 0 }, { operator: "and", terms: tests(1) }, { operator: "or", terms: tests(5) }]), call(1)],
  () => [
    { type: "if", branches: many(12, (test) => ({ condition: { test }, body: many(1 + (test % 6), call) })) },
    call(99),
  ],
  () => [
    {
      type: "switch",
      cases: many(8, (equals) => ({ condition: { equals }, body: [call(equals)] })),
      otherwise: [call(9)],
    },
  ],
  () => [
    {
      type: "switch",
      cases: many(8, (equals) => ({ condition: { equals }, body: [call(equals), { type: "return" }] })),
      otherwise: [call(9)],
    },
    call(10),
  ],
  () => [
    ...many(12, (test): Statement => ({
      type: "if",
      branches: [{ condition: { test }, body: [call(test), { type: "return" }] }],
    })),
    call(99),
  ],
  () => [
    {
      type: "loop",
      condition: { operator: "or", terms: many(4, (at) => ({ operator: "and", terms: tests(at * 4) })) },
      body: [call(0)],
    },
  ],
];

async function explain(extension: string, program: Statement[]) {
  const printed = new Printer(DIALECTS[extension]!, program);
  const text = printed.lines.join("\n");
  const [unit] = await explainText(text, `a.${extension}`, { only: ({ name }) => name === "f" });
  return { printed, text, unit: unit! };
}

async function expectKept(extension: string, make: () => Statement[], suggestion: Suggestion) {
  const program = make();
  const { printed, unit: before } = await explain(extension, program);
  if (suggestion.kind === "fold-repeats") return;
  if (FOLLOW[suggestion.kind]!(printed, suggestion) === "ambiguous") return;
  const { unit: after } = await explain(extension, program);
  const context = `${suggestion.message}\n${printed.lines.map((line, at) => `${at + 1} ${line}`).join("\n")}`;
  const saved = (metric: "cyclomatic" | "cognitive" | "nesting") => [metric, before[metric] - after[metric]];
  expect(suggestion.saves, context).toMatchObject(
    Object.fromEntries([saved("cyclomatic"), saved("cognitive"), saved("nesting")]),
  );
  expect(suggestion.saves.length, context).toBeLessThanOrEqual(Math.max(0, before.length - after.length));
  expect(
    RUNS.map((seed) => trace(program, seed)),
    context,
  ).toEqual(RUNS.map((seed) => trace(make(), seed)));
}

/** Follows every suggestion for the fixed shapes and for the random programs of these seeds. Returns their kinds. */
export async function followAll(extension: string, seeds: number[]) {
  const random = seeds.map((seed) => () => randomProgram(seed, DIALECTS[extension]!.continue !== ""));
  const kinds = new Set<string>();
  for (const make of [...SHAPES, ...random]) {
    const { unit, text } = await explain(extension, make());
    expect(unit.partial, text).toBeUndefined();
    for (const suggestion of unit.suggestions) {
      await expectKept(extension, make, suggestion);
      if (suggestion.kind in FOLLOW) kinds.add(suggestion.kind);
    }
  }
  return [...kinds].sort();
}
