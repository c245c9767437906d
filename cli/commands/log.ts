import { relative } from "node:path";
import type { Command } from "commander";
import { locateLog } from "../../monitor/log/location.js";
import { rebuildLog } from "../../monitor/log/publish.js";
import { isTooWide } from "../../project/project.js";
import { UserError } from "../../project/user-error.js";
import { terminalText } from "../../reports/terminal.js";
import { count } from "../../reports/wording.js";
import { addProjectOptions, examples, type ProjectOptions } from "../options.js";
import { emit } from "../output.js";
import { openProject } from "../project.js";

export function define(command: Command): void {
  addProjectOptions(command).addHelpText("after", examples("log", "log --no-cache")).action(log);
}

async function log(options: ProjectOptions): Promise<void> {
  const { project, scanOptions } = openProject([], options);
  if (isTooWide(project.root)) {
    throw new UserError(`'${project.root}' is a home or root folder`, "run this in a project, or give --root");
  }
  const location = locateLog(project.root, project.config, process.env);
  if ("refused" in location) throw new UserError(location.refused, "check outputDirectory and logFile in the config");
  const name = relative(process.cwd(), location.path);
  const published = await rebuildLog(project, location.path, scanOptions).catch((error: NodeJS.ErrnoException) => {
    throw error.code ? new UserError(`cannot write '${name}' (${error.code})`, "check the folder and the disk") : error;
  });
  if (!published) return emit("There is no code to measure, so no log was written.\n");
  const { findings } = published.content;
  const totals = `${count(findings.length, "finding")} in ${count(new Set(findings.map(({ path }) => path)).size, "file")}`;
  emit(`${terminalText(name)} ${published.written ? "was written" : "is up to date"}: ${totals}.\n`);
}
