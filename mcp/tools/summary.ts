import * as z from "zod/mini";
import { statisticsOf } from "../../insights/distribution.js";
import { rankFunctions } from "../../insights/ranking.js";
import { rulesFor } from "../../project/config/thresholds.js";
import { scanProject } from "../../findings/scan-result.js";
import { location } from "../../reports/wording.js";
import { AT, CONTEXT, GAPS, gapsOf, PATH, SCORES, scoresOf } from "../fields.js";
import { scopeInside } from "../paths.js";
import { defineTool } from "../tool.js";

const SPREAD = z.object({ median: z.int(), p90: z.int(), p99: z.int(), max: z.int() });

export const summary = defineTool({
  name: "summary",
  title: "Project summary",
  description:
    "The state of the project, a folder or a file: totals, findings by rule, the spread of one metric, and the " +
    "functions that are worst by it. Start here to choose what to refactor.",
  input: {
    path: PATH,
    metric: z
      .optional(z.enum(["cognitive", "cyclomatic", "nesting", "length", "parameters"]))
      .check(z.describe("Default cognitive")),
  },
  output: {
    files: z.int(),
    functions: z.int(),
    lines: z.int(),
    findings: z.record(z.string(), z.int()).check(z.describe("By rule")),
    suppressed: z.int(),
    metric: z.string(),
    spread: SPREAD,
    worst: z.array(z.extend(SCORES, { at: AT, context: CONTEXT })),
    gaps: GAPS,
  },
  narrowing: "give a path",
  async run({ path, metric = "cognitive" }, project) {
    const paths = scopeInside(project.root, path);
    const result = await scanProject(project, { paths });
    const { files, functions, lines, suppressed } = result.summary;
    const byRule = rulesFor(project.config, result.findings).map(
      (rule) => [rule, result.findings.filter((each) => each.rule === rule).length] as const,
    );
    const { rows } = rankFunctions(result, { sort: metric, metrics: [], config: project.config });
    const { median, p90, p99, max } = statisticsOf(rows.map(({ unit }) => unit![metric]));
    return {
      files,
      functions,
      lines,
      findings: Object.fromEntries(byRule.filter(([, count]) => count > 0)),
      suppressed,
      metric,
      spread: { median, p90, p99, max },
      worst: rows.map(({ file, unit, context }) => ({
        at: location({ ...unit!, path: file.path }),
        ...scoresOf(unit!),
        context,
      })),
      gaps: gapsOf(result, paths),
    };
  },
});
