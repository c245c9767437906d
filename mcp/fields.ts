// What several tools take or answer, each schema beside the function that fills it.
import * as z from "zod/mini";
import type { FunctionMeasurement } from "../analyzers/measurement.js";
import { isUnchecked, type Evidence } from "../findings/gate/verdict.js";
import type { Finding } from "../findings/finding.js";
import { RULES } from "../project/config/rules.js";
import { selectPaths, type SkippedFile } from "../project/scan.js";
import type { Project } from "../project/project.js";
import { gapsIn } from "../reports/gaps.js";
import { location } from "../reports/wording.js";

export const optionalText = (meaning: string): z.ZodMiniOptional<z.ZodMiniString> =>
  z.optional(z.string()).check(z.describe(meaning));

export const PATH = optionalText("Only this file or folder");
export const AT = z.string().check(z.describe("FILE:LINE; in a notebook, FILE:cell N:LINE"));
export const RULE = z.union([z.enum(RULES), z.string()]);
export const SEVERITY = z.enum(["warning", "info"]);

export const CONTEXT = z
  .optional(z.enum(["test", "flat", "layout"]))
  .check(z.describe("Seldom worth changing: a test, a flat switch, UI blocks"));

export const FINDING = z.object({
  at: AT,
  function: z.optional(z.string()),
  rule: RULE,
  value: z.int(),
  threshold: z.number(),
  context: CONTEXT,
});

export function findingEntry(finding: Finding): z.output<typeof FINDING> {
  const { rule, value, threshold, context } = finding;
  return { at: location(finding), function: finding.function ?? undefined, rule, value, threshold, context };
}

export const SCORES = z.object({
  function: z.string(),
  cyclomatic: z.int(),
  cognitive: z.int(),
  nesting: z.int(),
  length: z.int(),
  parameters: z.int(),
  partial: z.optional(z.boolean()).check(z.describe("Some lines did not parse, so the scores may be too low")),
});

export function scoresOf(unit: FunctionMeasurement): z.output<typeof SCORES> {
  const { qualifiedName, cyclomatic, cognitive, nesting, length, parameters, partial } = unit;
  return { function: qualifiedName, cyclomatic, cognitive, nesting, length, parameters, partial };
}

export const GAPS = z
  .array(z.object({ path: z.string(), why: z.string() }))
  .check(z.describe("Files that must not be taken for clean: not measured, or only in part"));

type Gaps = z.output<typeof GAPS>;

/** A file that is skipped on purpose is a gap only if it was asked for by name, in `paths`. */
export function gapsOf(evidence: Evidence, paths: readonly string[]): Gaps {
  return gapsIn(evidence, isTold(paths)).map(({ path, text }) => ({ path, why: text }));
}

/** For a result that has no measurements. `partial` are paths. */
export function gapsAmong(skipped: readonly SkippedFile[], partial: readonly string[], paths: readonly string[]): Gaps {
  return [
    ...skipped.filter(isTold(paths)).map(({ path, reason }) => ({ path, why: `not measured: ${reason}` })),
    ...partial.map((path) => ({ path, why: "partly parsed" })),
  ];
}

/** For a result that is silent on a named path which the config or git leaves out. */
export async function unselectedGaps(project: Project, paths: readonly string[]): Promise<Gaps> {
  return paths.length === 0 ? [] : gapsAmong((await selectPaths(project, paths)).skipped, [], paths);
}

export function partialPaths(files: readonly { path: string; status: string }[]): string[] {
  return files.filter(({ status }) => status === "partial").map(({ path }) => path);
}

function isTold(paths: readonly string[]): (file: SkippedFile) => boolean {
  return (file) => paths.includes(file.path) || isUnchecked(file);
}
