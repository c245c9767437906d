import { resolve } from "node:path";
import * as z from "zod/mini";
import type { ExplainedIncrement, Plan } from "../../analyzers/explain/explain.js";
import { append } from "../../insights/multimap.js";
import { isFile } from "../../findings/explain/explain-file.js";
import { splitTarget } from "../../findings/explain/target.js";
import { UserError } from "../../project/user-error.js";
import { location } from "../../reports/wording.js";
import { MIN_CHARACTERS } from "../answer.js";
import { AT, SCORES, scoresOf } from "../fields.js";
import { existingInside } from "../paths.js";
import { explainOnce } from "../remembered-explanations.js";
import { costOf } from "../text.js";
import { defineTool } from "../tool.js";

const LINE_POINTS = z.object({ line: z.int(), for: z.string(), cyclomatic: z.int(), cognitive: z.int() });

const NAMES = z.optional(z.array(z.string()));
const STEP = z.object({ do: z.string(), inputs: NAMES, outputs: NAMES });
const PIECE = z.object({
  step: z.nullable(z.int()),
  cyclomatic: z.int(),
  cognitive: z.int(),
  nesting: z.int(),
  length: z.int(),
});
const PLAN = z.object({
  complete: z.boolean(),
  message: z.string(),
  steps: z.array(STEP),
  pieces: z.array(PIECE),
  stepsLeftOut: z.optional(z.int()).check(z.describe("Raise maxCharacters to see them")),
});
/** For the scores, the place, and the counts of what is left out. */
const ROOM_BESIDE_PLAN = 1000;

export const explain = defineTool({
  name: "explain",
  title: "Explain a function",
  description:
    "Why one function scores as it does: its costliest lines, a plan to get it within the thresholds, and other refactorings.",
  input: {
    target: z.string().check(z.describe("FILE:NAME or FILE:LINE, such as any `at`; FILE alone for its worst function")),
  },
  output: {
    at: AT,
    ...SCORES.shape,
    over: z.record(z.string(), z.number()).check(z.describe("The thresholds that it exceeds, by rule")),
    plan: z.optional(PLAN),
    suggestions: z.array(z.extend(STEP, { saves: z.record(z.string(), z.int()) })),
    points: z.array(LINE_POINTS).check(z.describe("They add up to cognitive, and to cyclomatic less 1")),
  },
  narrowing: "start with these",
  async run({ target }, project, maxCharacters: number = MIN_CHARACTERS) {
    const { file, selector } = splitTarget(target, (path) => isFile(resolve(project.root, path)));
    const { path, functions } = await explainOnce(project, existingInside(project.root, file), selector);
    const [unit] = functions;
    if (!unit) throw new UserError(`no function was found in '${path}'`, "name another file");
    return {
      at: location({ ...unit, path }),
      ...scoresOf(unit),
      over: Object.fromEntries(unit.findings.map(({ rule, threshold }) => [rule, threshold])),
      plan: unit.plan && fitted(unit.plan, maxCharacters - ROOM_BESIDE_PLAN),
      suggestions: unit.suggestions.map((suggestion) => ({
        ...stepOf(suggestion),
        saves: Object.fromEntries(Object.entries(suggestion.saves).filter(([, points]) => points > 0)),
      })),
      points: costliestLines(unit.increments),
    };
  },
});

/** Only the lists at the top of an answer are cut to fit, so the plan has to fit as it is. */
function fitted({ complete, message, steps, pieces }: Plan, room: number): z.output<typeof PLAN> {
  for (let count = steps.length; ; count--) {
    const plan = {
      complete,
      message,
      steps: steps.slice(0, count).map(stepOf),
      pieces: pieces.filter(({ step }) => (step ?? -1) < count).map((piece) => z.parse(PIECE, piece)),
      ...(count < steps.length && { stepsLeftOut: steps.length - count }),
    };
    if (count === 0 || costOf(plan) <= room) return plan;
  }
}

function stepOf({ message, inputs, outputs }: Plan["steps"][number]): z.output<typeof STEP> {
  return { do: message, inputs, outputs };
}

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
