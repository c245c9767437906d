import type { Command } from "commander";
import { decide, ONLY_CHOICES } from "../../findings/gate/verdict.js";
import type { Severity } from "../../project/config/rules.js";
import { UserError } from "../../project/user-error.js";
import { describeGate } from "../../reports/findings.js";
import { BASELINE_FILE } from "../baseline-path.js";
import { gatherEvidence, type EvidenceOptions } from "../check-evidence.js";
import { CHECK_FORMATS } from "../formats.js";
import { noteGaps } from "../gaps.js";
import {
  addOutputOptions,
  addProjectOptions,
  addThresholdOption,
  choice,
  examples,
  wholeNumber,
  type OutputOptions,
  type ProjectOptions,
} from "../options.js";
import { emit, note, terminalFor } from "../output.js";
import { openProject } from "../project.js";
import { addStdinOption, pathsOrStdin } from "../stdin.js";

interface Options extends ProjectOptions, OutputOptions, EvidenceOptions {
  format: string;
  failOn: Severity;
  maxFindings: number;
  strict?: true;
}

const EXAMPLES = examples(
  "check src --threshold cyclomaticComplexity=15",
  "check --since main --only significant",
  "check --since main --only touched --format markdown",
  "check --staged --since HEAD",
  "check --format sarif --output complexity.sarif",
);

export function define(command: Command): void {
  command
    .argument("[paths...]", "files and folders (default: the whole project)")
    .optionsGroup("Gate:")
    .option("--since <ref>", "compare with the merge base of this ref and HEAD, and not with a baseline")
    .option("--session <id>", "compare with the start of an agent's session: its id, or latest")
    .option(
      "--only <kind>",
      "what counts: significant (what the plugin would block for); new; worse (new or worse; the default); touched (also any finding in a changed function)",
      choice("kind for --only", ONLY_CHOICES),
    )
    .option("--staged", "check the staged text of the staged files")
    .option("--baseline <file>", `the accepted findings (default: ${BASELINE_FILE}, if it exists)`)
    .option("--no-baseline", "count accepted findings too")
    .option(
      "--fail-on <severity>",
      "the least severity that fails: info or warning",
      choice("severity", ["info", "warning"]),
      "warning",
    )
    .option("--max-findings <N>", "pass with up to N failing findings", wholeNumber("--max-findings"), 0)
    .option("--strict", "also fail if a file was only partly parsed or could not be read");
  addThresholdOption(command);
  addOutputOptions(command, Object.keys(CHECK_FORMATS));
  addProjectOptions(command);
  addStdinOption(command).addHelpText("after", EXAMPLES).action(check);
}

async function check(typed: string[], options: Options): Promise<void> {
  refuseConflicts(options);
  const { only = "worse", failOn, maxFindings, strict = false } = options;
  const mayBeMissing = options.stdinFilename !== undefined;
  // A session is judged as its hooks judge it, with the personal config too.
  const opened = openProject(pathsOrStdin(typed, options), options, { mayBeMissing, isGate: !options.session });
  const result = decide(await gatherEvidence(opened, options), { only, failOn, maxFindings, strict });
  const { renderCheck } = await CHECK_FORMATS[options.format]!.load();
  emit(renderCheck({ result, project: opened.project, terminal: terminalFor(options) }), options);
  noteGaps(result, opened.project.config, opened.paths, {
    isChange: options.since !== undefined || options.staged === true,
  });
  note(`${result.gate.passed ? "passed" : "failed"}: ${describeGate(result)}`);
  if (!result.gate.passed) process.exitCode = 1;
}

function refuseConflicts({ since, session, staged, baseline, stdinFilename }: Options): void {
  if (session !== undefined && [since, staged, stdinFilename, typeof baseline === "string"].some(Boolean)) {
    throw new UserError(
      "--session cannot go with --since, --staged, --baseline or --stdin-filename",
      "give one of them",
    );
  }
  if (since !== undefined && typeof baseline === "string") {
    throw new UserError("--since and --baseline are two things to compare with", "give one of them");
  }
  if (stdinFilename !== undefined && (staged || since !== undefined)) {
    throw new UserError("--stdin-filename cannot go with --staged or --since", "give one of them");
  }
}
