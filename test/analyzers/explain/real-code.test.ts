import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { expect, it } from "vitest";
import { explainText, type ExplainedFunction, type Plan, type Suggestion } from "../../../analyzers/explain/explain.js";

const folderOf = (name: string) => dirname(createRequire(import.meta.url).resolve(name));
const FILES = [
  join(folderOf("commander"), "lib/command.js"),
  join(folderOf("picomatch"), "lib/parse.js"),
  join(folderOf("picomatch"), "lib/scan.js"),
];

/** The lines give way to a call, and go to a function at the end of the file, where a stray jump is a syntax error. */
function extract(text: string, { line, endLine, message }: Suggestion) {
  const lines = text.split("\n");
  const jumps = [...message.matchAll(/`(return|break|continue)`/g)].map(([, jump]) => jump!);
  const checks = jumps.flatMap((jump) => [`if (result === "${jump}") {`, `${jump};`, "}"]);
  const body = lines.splice(line - 1, endLine - line + 1, "result = extracted();", ...checks).join("\n");
  const passesOnJumps = /`break`|`continue`|next round/.test(message);
  return `${lines.join("\n")}\nasync function extracted() {\n${passesOnJumps ? `for (;;) {\n${body}\n}` : body}\n}\n`;
}

it.each(FILES)("extractions from %s save what they promised", { timeout: 120_000 }, async (path) => {
  const text = readFileSync(path, "utf8");
  const units = await explainText(text, path, { only: ({ cyclomatic, kind }) => cyclomatic > 8 && kind !== "module" });
  const cases = units.flatMap((unit) =>
    unit.suggestions
      .filter(({ kind }) => kind === "extract-function")
      .map((each): [ExplainedFunction, Suggestion] => [unit, each]),
  );
  expect(cases.length).toBeGreaterThan(0);
  for (const [before, suggestion] of cases) {
    const changed = extract(text, suggestion);
    expect(() => new Script(changed), suggestion.message).not.toThrow();
    const [after] = await explainText(changed, path, {
      only: ({ line, name }) => line === before.line && name === before.name,
    });
    const metrics = ["cyclomatic", "cognitive", "nesting", "length", "parameters"] as const;
    expect(
      Object.fromEntries(metrics.map((metric) => [metric, before[metric] - after![metric]])),
      suggestion.message,
    ).toEqual(suggestion.saves);
  }
});

/** Takes the steps in turn. Blank lines keep every line's number. */
function follow(text: string, steps: Plan["steps"]) {
  const lines = text.split("\n");
  for (const [at, { line, endLine, message }] of steps.entries()) {
    const jumps = [...message.matchAll(/`(return|break|continue)`/g)].map(([, jump]) => `if (result) ${jump};`);
    const count = endLine - line + 1;
    const body = lines.splice(
      line - 1,
      count,
      `result = step${at}(); ${jumps.join(" ")}`,
      ...Array(count - 1).fill(""),
    );
    lines.push(`async function step${at}() {`, ...body, "}");
  }
  return lines.join("\n");
}

it("leaves the pieces that a plan foretells", { timeout: 120_000 }, async () => {
  const limits = { cyclomatic: 10, cognitive: 15, nesting: 4, length: 50, parameters: Infinity };
  let followed = 0;
  for (const path of FILES) {
    const text = readFileSync(path, "utf8");
    for (const { plan, line, name } of await explainText(text, path, {
      limits,
      only: ({ cognitive }) => cognitive > 15,
    })) {
      if (!plan?.steps.length || plan.steps.some(({ kind }) => kind !== "extract-function")) continue;
      const only = (unit: { line: number; name: string }) =>
        (unit.line === line && unit.name === name) || /^step\d$/.test(unit.name);
      const measured = await explainText(follow(text, plan.steps), path, { only });
      expect(measured).toMatchObject(
        plan.pieces.map(({ cyclomatic, cognitive, nesting }) => ({ cyclomatic, cognitive, nesting })),
      );
      for (const [at, { length }] of measured.entries()) expect(length).toBeLessThanOrEqual(plan.pieces[at]!.length);
      followed++;
    }
  }
  expect(followed).toBeGreaterThan(2);
});
