import { severityOf } from "../../project/config/thresholds.js";
import { compareRules, RULES, type Rule } from "../../project/config/rules.js";
import { VERSION } from "../../project/version.js";
import { annotationsOf, repositoryPrefix, type Annotation } from "../annotations.js";
import { ruleTitle } from "../findings.js";
import { gapsIn } from "../gaps.js";
import { renderJson } from "../json.js";
import type { Report } from "../report.js";

const LEVELS = { warning: "warning", info: "note" };
const BASELINE_STATES = { new: "new", worse: "updated", better: "updated", unchanged: "unchanged" };

type Meaning = [what: string, help: string];

const MEANINGS: Record<Rule, Meaning> = {
  cyclomaticComplexity: ["The number of paths through a function.", "Extract branches, or replace them with a table."],
  cognitiveComplexity: ["How hard a function is to follow.", "Return early, and extract deeply nested parts."],
  nesting: ["The deepest stack of control flow in a function.", "Use guard clauses, or extract the inner block."],
  functionLength: ["The lines of code in a function.", "Split it into steps with names."],
  parameters: ["The number of parameters of a function.", "Group those that travel together."],
  fileLength: ["The lines in a file.", "Split it by responsibility."],
  booleanOperators: ["The most boolean operators in one condition.", "Give the parts of the condition names."],
  returns: ["The number of returns in a function.", "Split it, or merge the returns that give the same."],
  swallowedErrors: ["Handlers of errors that do nothing.", "Handle the error, or say in a comment why it is dropped."],
};
const CUSTOM: Meaning = ["A metric of the project's own.", "See customMetrics in the project's config."];

function render(report: Report): string {
  const ids = [...new Set([...RULES, ...report.result.findings.map(({ rule }) => rule).sort(compareRules)])];
  const rules = ids.map((id) => ({
    id,
    shortDescription: { text: ruleTitle(id) },
    fullDescription: { text: (MEANINGS[id] ?? CUSTOM)[0] },
    help: { text: (MEANINGS[id] ?? CUSTOM)[1] },
    defaultConfiguration: { level: LEVELS[severityOf(report.project.config, id)] },
    properties: { tags: ["maintainability"] },
  }));
  const prefix = repositoryPrefix(report);
  const toolExecutionNotifications = gapsIn(report.result).map(({ path, text }) => ({
    level: "warning",
    message: messageOf(text),
    locations: [{ physicalLocation: { artifactLocation: artifactAt(prefix + path) } }],
  }));
  const run = {
    tool: { driver: { name: "complexity-monitor", version: VERSION, rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results: annotationsOf(report).map((annotation) => resultOf(annotation, ids)),
  };
  return renderJson({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}

function resultOf({ finding, path, line, endLine, text, fingerprint }: Annotation, ids: readonly Rule[]): object {
  const { rule, severity, change, value, threshold, function: name } = finding;
  // GitHub shows an alert in a pull request only if its lines are in the diff.
  const region = finding.changedLine ? { startLine: finding.changedLine } : { startLine: line, endLine };
  const physicalLocation = { artifactLocation: artifactAt(path), region };
  const logicalLocations = name === null ? undefined : [{ fullyQualifiedName: name, kind: "function" }];
  return {
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: LEVELS[severity],
    message: messageOf(text),
    locations: [{ physicalLocation, logicalLocations }],
    // GitHub reads no other name than the second.
    partialFingerprints: {
      "complexityMonitor/v1": fingerprint,
      primaryLocationLineHash: `${fingerprint.slice(0, 16)}:1`,
    },
    baselineState: change && BASELINE_STATES[change],
    properties: { value, threshold },
  };
}

function artifactAt(path: string): object {
  return { uri: path.toWellFormed().split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
function messageOf(text: string): object {
  return { text: text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

export { render as renderCheck, render as renderScan };
