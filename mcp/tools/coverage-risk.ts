import { join } from "node:path";
import * as z from "zod/mini";
import { measureCoverage, riskiestFunctions, type CoverageResult } from "../../insights/coverage/coverage.js";
import { isFile } from "../../findings/explain/explain-file.js";
import { UserError } from "../../project/user-error.js";
import { location } from "../../reports/wording.js";
import { AT, GAPS, gapsAmong, optionalText, partialPaths, PATH, unselectedGaps } from "../fields.js";
import { existingInside, scopeInside } from "../paths.js";
import { defineTool } from "../tool.js";

const USUAL_REPORTS = [
  "coverage/lcov.info",
  "lcov.info",
  "coverage/coverage-final.json",
  "coverage/cobertura-coverage.xml",
  "coverage.xml",
  "coverage/.resultset.json",
  "coverage.out",
  "cover.out",
  "coverage.json",
  "clover.xml",
  "coverage/clover.xml",
  "target/site/jacoco/jacoco.xml",
  "build/reports/jacoco/test/jacocoTestReport.xml",
];

const SHARE = z.optional(z.number()).check(z.describe("From 0 to 1; absent where nothing is executable"));

export const coverageRisk = defineTool({
  name: "coverage_risk",
  title: "Coverage risk",
  description:
    "Complex functions that tests do not cover, by CRAP score (above 30 is risky). Reads a coverage report; " +
    "runs no tests.",
  input: {
    reports: z
      .optional(z.array(z.string()))
      .check(z.describe("LCOV, Cobertura, JaCoCo, Go or other reports; default: the first at a usual path")),
    path: PATH,
    since: optionalText("A git ref: only functions changed since its merge base"),
  },
  output: {
    coverage: SHARE,
    changedLinesCoverage: SHARE,
    functions: z.array(
      z.object({ at: AT, function: z.string(), crap: z.number(), cyclomatic: z.int(), coverage: SHARE }),
    ),
    reports: z.array(z.string()),
    gaps: GAPS,
  },
  narrowing: "give a path",
  async run({ reports = [], path, since }, project) {
    const { root } = project;
    const paths = scopeInside(root, path);
    const files = (reports.length > 0 ? reports : [usualReport(root)]).map((given) => existingInside(root, given));
    const result = await measureCoverage(project, files, { paths, since });
    return {
      coverage: result.summary.coverage ?? undefined,
      changedLinesCoverage: result.changed?.coverage ?? undefined,
      functions: riskiestFunctions(result).map((unit) => {
        const { qualifiedName, crap, cyclomatic, coverage } = unit;
        return { at: location(unit), function: qualifiedName, crap, cyclomatic, coverage: coverage ?? undefined };
      }),
      reports: result.reports.map((report) => report.path),
      gaps: [
        ...(await unselectedGaps(project, paths)),
        ...unknownCoverage(result),
        ...gapsAmong(result.skipped, partialPaths(result.files), paths),
      ],
    };
  },
});

function usualReport(root: string): string {
  const found = USUAL_REPORTS.find((path) => isFile(join(root, path)));
  if (found) return found;
  const cause = `there is no coverage report at ${USUAL_REPORTS.join(", ")}`;
  throw new UserError(cause, "run the tests with coverage on, and name the file in reports");
}

function unknownCoverage({ files, reports, notInReport }: CoverageResult): z.output<typeof GAPS> {
  const stale = files.filter((file) => file.stale);
  const ambiguous = reports.flatMap((report) => report.ambiguous);
  return [
    ...stale.map(({ path }) => ({ path, why: "changed since the report; run the tests again" })),
    ...ambiguous.map(({ path }) => ({ path, why: "this path in the report fits several files" })),
    ...notInReport.map((path) => ({ path, why: "in no report: coverage unknown" })),
  ];
}
