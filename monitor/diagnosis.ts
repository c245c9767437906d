import { accessSync, constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import { measureText } from "../analyzers/measure.js";
import { isSkipped } from "../analyzers/measurement.js";
import { languageEntries } from "../analyzers/registry.js";
import { governingRepository } from "../project/git/ignored.js";
import { listFiles } from "../project/selection/list.js";
import { judgeFile } from "../findings/judge.js";
import { scanJobs } from "../findings/scan-result.js";
import { unknownRulesIn } from "../findings/unknown-rules.js";
import { readInProject } from "../project/files/read-source.js";
import { gitLines } from "../project/git/run.js";
import { locateLog } from "./log/location.js";
import { measureFile } from "../project/measure/measure-file.js";
import { isTooWide, type Project } from "../project/project.js";
import { selectPaths } from "../project/scan.js";
import { possibleStateHomes } from "../project/state/home.js";
import { describeStopped } from "../project/config/custom-metrics.js";
import { withLanguages } from "../project/selection/language.js";

export interface Check {
  subject: string;
  /** A `note` is worth knowing and is no fault. */
  status: "ok" | "note" | "failed";
  detail: string;
}

const MIN_NODE = 20;

export async function checkSetup(project: Project): Promise<Check[]> {
  const isOld = Number.parseInt(process.versions.node) < MIN_NODE;
  return [
    check(
      "Node",
      isOld ? "failed" : "ok",
      `${process.versions.node}${isOld ? `; ${MIN_NODE} or later is needed` : ""}`,
    ),
    await checkGrammars(),
    await checkGit(project.root),
    await checkProject(project),
    checkLog(project),
    ...possibleStateHomes().map((home) => checkWritable("State", home)),
  ];
}

/** Says why a file is or is not measured. `path` is relative to the root. */
export async function checkFile(project: Project, path: string): Promise<Check> {
  const { selected, skipped } = await selectPaths(project, [path]);
  if (skipped[0]) return check(path, "note", `not measured: ${skipped[0].reason}`);
  if (selected[0] !== path) return check(path || ".", "ok", `a folder; files selected in it: ${selected.length}`);
  const outcome = await measureFile(project.root, withLanguages(project.config, [{ path }])[0]!, { cache: false });
  if (isSkipped(outcome)) return check(path, "note", `not measured: ${outcome.skipped}`);
  if (outcome.stoppedMetrics) return check(path, "failed", describeStopped(outcome.stoppedMetrics[0]!));
  const { findings, suppressed } = judgeFile(path, outcome, project.config);
  const counts = `functions: ${outcome.functions.length}, findings: ${findings.length}, suppressed: ${suppressed}`;
  if (!outcome.unparsed) return check(path, "ok", `measured as ${outcome.language} (${counts})`);
  const lines = outcome.unparsed
    .slice(0, 10)
    .map(({ line, endLine }) => (line === endLine ? line : `${line}–${endLine}`));
  return check(
    path,
    "note",
    `partly measured as ${outcome.language} (${counts}); lines not parsed: ${lines.join(", ")}`,
  );
}

/** The inline exceptions that name no rule. Only files that may hold an exception are measured. */
export async function checkExceptions(project: Project, paths: readonly string[]): Promise<Check[]> {
  const { selected } = await selectPaths(project, paths);
  const jobs = selected.flatMap((path) => {
    const source = readInProject(project.root, path);
    return "text" in source && source.text.includes("complexity-monitor:") ? [{ path, text: source.text }] : [];
  });
  const { files } = await scanJobs(project, jobs, { cache: false });
  return unknownRulesIn(files, project.config).map(({ path, line, text }) => check(`${path}:${line}`, "note", text));
}

function check(subject: string, status: Check["status"], detail: string): Check {
  return { subject, status, detail };
}

async function checkGrammars(): Promise<Check> {
  const failures: string[] = [];
  for (const { id } of languageEntries()) {
    await measureText("", "", { language: id }).catch((error: Error) => failures.push(`${id} (${error.message})`));
  }
  if (failures.length === 0) return check("Grammars", "ok", `all ${languageEntries().length} languages load`);
  return check("Grammars", "failed", `cannot load ${failures.join(", ")}; install complexity-monitor again`);
}

async function checkGit(root: string): Promise<Check> {
  const fallback = "sessions copy the source files at their start";
  const [version] = await gitLines(root, ["--version"]);
  if (!version) return check("Git", "note", `not found: ${fallback}`);
  if (!governingRepository(root)) return check("Git", "note", `the project is in no repository: ${fallback}`);
  const [inside] = await gitLines(root, ["rev-parse", "--is-inside-work-tree"]);
  return inside ? check("Git", "ok", version) : check("Git", "note", `git refuses this repository: ${fallback}`);
}

async function checkProject({ root, config }: Project): Promise<Check> {
  if (isTooWide(root)) return check("Project", "note", `${root} is a home or root folder, where the hooks do nothing`);
  const { length } = await listFiles(root, config);
  return check("Project", length === 0 ? "note" : "ok", `${root} (files selected: ${length})`);
}

function checkLog({ root, config }: Project): Check {
  const location = locateLog(root, config, process.env);
  if ("refused" in location) return check("Log", "failed", location.refused);
  const folder = checkWritable("Log", dirname(location.path));
  if (folder.status === "failed") return folder;
  return check("Log", "ok", `${location.path}${existsSync(location.path) ? "" : " (not written yet)"}`);
}

function checkWritable(subject: string, folder: string): Check {
  let existing = folder;
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  try {
    // The dot makes a file in the folder's place fail.
    accessSync(`${existing}/.`, constants.W_OK);
    return check(subject, "ok", folder);
  } catch (error) {
    return check(subject, "failed", `cannot write in ${existing} (${(error as NodeJS.ErrnoException).code})`);
  }
}
