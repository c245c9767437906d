import type { Command } from "commander";
import { VERSION } from "../../project/version.js";
import { terminalText } from "../../reports/terminal.js";
import { HOSTS, type HostName } from "../../scripts/hosts/host-list.js";
import { addHostArgument, type HostOptions } from "./hosts/host-argument.js";
import { commandLine, findProgram, runStep } from "./hosts/host-program.js";
import { folderFor, pluginIn, writePlugin } from "./hosts/plugin-folder.js";
import { SETUPS } from "./hosts/setups.js";
import { examples } from "../options.js";
import { emit } from "../output.js";

export function define(command: Command): void {
  addHostArgument(command).addHelpText("after", examples("install codex --dry-run")).action(install);
}

function install(host: HostName, { dryRun }: HostOptions): void {
  const folder = folderFor(host);
  const steps = SETUPS[host].install(pluginIn(folder));
  const copy = `complexity-monitor ${VERSION} to ${terminalText(folder)}`;
  if (dryRun)
    return emit([`Would copy ${copy}\n`, ...steps.map((step) => `Would run: ${commandLine(host, step)}\n`)].join(""));
  const program = findProgram(host);
  writePlugin(host);
  emit(`Copied ${copy}\n`);
  for (const step of steps) runStep(host, program, step, folder);
  emit(`\nThe plugin is installed in ${HOSTS[host].title}.\n${SETUPS[host].approval}\n`);
}
