import { resolve } from "node:path";
import type { Command } from "commander";
import { measureCoverage, riskiestFunctions } from "../../insights/coverage/coverage.js";
import { gateCoverage, type CoverageLimits } from "../../insights/coverage/gate.js";
import { UserError } from "../../project/user-error.js";
import { renderCoverage } from "../../reports/coverage.js";
import { renderJson } from "../../reports/json.js";
import { existing } from "../locate.js";
import {
  addOutputOptions,
  addProjectOptions,
  examples,
  repeated,
  wholeNumber,
  type OutputOptions,
  type ProjectOptions,
} from "../options.js";
import { emit, terminalFor } from "../output.js";
import { openProject } from "../project.js";

interface Options extends ProjectOptions, OutputOptions, CoverageLimits {
  format: "text" | "json";
  path?: string[];
  since?: string;
  top: number;
}

export function define(command: Command): void {
  command
    .argument("<reports...>", "LCOV, Cobertura, JaCoCo, Clover, Istanbul, SimpleCov, coverage.py, llvm-cov or Go")
    .option("--path <path>", "only this file or folder; repeatable", repeated)
    .option("--since <ref>", "only what changed since the merge base with this git ref")
    .option("--max-crap <score>", "exit 1 if a function's CRAP score is higher", crapLimit)
    .option("--min-coverage <percent>", "exit 1 if coverage (with --since: of the changed lines) is lower", percentage)
    .option("--top <n>", "the functions to list in text", wholeNumber("--top"), 20);
  addOutputOptions(command, ["text", "json"]);
  addProjectOptions(command)
    .addHelpText(
      "after",
      examples(
        "coverage coverage/lcov.info",
        "coverage coverage/lcov.info --max-crap 30",
        "coverage coverage/lcov.info --since main --min-coverage 80",
      ),
    )
    .action(coverage);
}

async function coverage(reports: string[], options: Options): Promise<void> {
  const reportPaths = reports.map((report) => resolve(existing(report, "report")));
  const isGate = options.maxCrap !== undefined || options.minCoverage !== undefined;
  const { project, scanOptions } = openProject(options.path ?? [], options, { isGate });
  const result = await measureCoverage(project, reportPaths, { ...scanOptions, since: options.since });
  const gate = gateCoverage(result, options);
  if (gate?.passed === false) process.exitCode = 1;
  if (options.format === "json") return emit(renderJson({ ...result, gate }), options);
  const view = { result, gate, functions: riskiestFunctions(result), top: options.top };
  emit(renderCoverage(view, terminalFor(options)), options);
}

function crapLimit(given: string): number {
  if (/^\d{1,15}(?:\.\d+)?$/.test(given)) return Number(given);
  throw new UserError(`--max-crap cannot be '${given}'`, "give a number, such as 30");
}

function percentage(given: string): number {
  if (/^\d+(?:\.\d+)?%?$/.test(given) && Number.parseFloat(given) <= 100) return Number.parseFloat(given);
  throw new UserError(`--min-coverage cannot be '${given}'`, "give a percentage from 0 to 100, such as 80");
}
