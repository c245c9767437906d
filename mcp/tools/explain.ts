import { resolve } from "node:path";
import * as z from "zod/mini";
import type { ExplainedIncrement } from "../../analyzers/explain/explain.js";
import { append } from "../../insights/multimap.js";
import { isFile } from "../../findings/explain/explain-file.js";
import { splitTarget } from "../../findings/explain/target.js";
import { UserError } from "../../project/user-error.js";
import { location } from "../../reports/wording.js";
import { AT, SCORES, scoresOf } from "../fields.js";
import { existingInside } from "../paths.js";
import { explainOnce } from "../remembered-explanations.js";
import { defineTool } from "../tool.js";

const LINE_POINTS = z.object({ line: z.int(), for: z.string(), cyclomatic: z.int(), cognitive: z.int() });

export const explain = defineTool({
  name: "explain",
  title: "Explain a function",
  description:
    "Why one function scores as it does: its costliest lines, and alternative refactorings with what each saves.",
  input: {
    target: z.string().check(z.describe("FILE:NAME or FILE:LINE, such as any `at`; FILE alone for its worst function")),
  },
  output: {
    at: AT,
    ...SCORES.shape,
    over: z.record(z.string(), z.number()).check(z.describe("The thresholds that it exceeds, by rule")),
    suggestions: z.array(z.object({ do: z.string(), saves: z.record(z.string(), z.int()) })),
    points: z.array(LINE_POINTS).check(z.describe("They add up to cognitive, and to cyclomatic less 1")),
  },
  narrowing: "start with these",
  async run({ target }, project) {
    const { file, selector } = splitTarget(target, (path) => isFile(resolve(project.root, path)));
    const { path, functions } = await explainOnce(project, existingInside(project.root, file), selector);
    const [unit] = functions;
    if (!unit) throw new UserError(`no function was found in '${path}'`, "name another file");
    return {
      at: location({ ...unit, path }),
      ...scoresOf(unit),
      over: Object.fromEntries(unit.findings.map(({ rule, threshold }) => [rule, threshold])),
      suggestions: unit.suggestions.map(({ message, saves }) => ({
        do: message,
        saves: Object.fromEntries(Object.entries(saves).filter(([, points]) => points > 0)),
      })),
      points: costliestLines(unit.increments),
    };
  },
});

function costliestLines(increments: readonly ExplainedIncrement[]): z.output<typeof LINE_POINTS>[] {
  const byLine = new Map<number, ExplainedIncrement[]>();
  for (const increment of increments) append(byLine, increment.line, increment);
  const lines = [...byLine].map(([line, own]) => ({
    line,
    for: [...new Set(own.map(({ construct }) => construct))].join(", "),
    cyclomatic: own.reduce((sum, { cyclomatic }) => sum + cyclomatic, 0),
    cognitive: own.reduce((sum, { cognitive }) => sum + cognitive, 0),
  }));
  return lines.sort((a, b) => b.cyclomatic + b.cognitive - a.cyclomatic - a.cognitive);
}
