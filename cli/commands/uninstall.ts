import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { terminalText } from "../../reports/terminal.js";
import { HOSTS, type HostName } from "../../scripts/hosts/host-list.js";
import { addHostArgument, type HostOptions } from "./hosts/host-argument.js";
import { commandLine, findProgram, runStep } from "./hosts/host-program.js";
import { folderFor } from "./hosts/plugin-folder.js";
import { SETUPS } from "./hosts/setups.js";
import { examples } from "../options.js";
import { emit } from "../output.js";

export function define(command: Command): void {
  addHostArgument(command).addHelpText("after", examples("uninstall gemini --dry-run")).action(uninstall);
}

function uninstall(host: HostName, { dryRun }: HostOptions): void {
  const folder = folderFor(host);
  const shown = terminalText(folder);
  const steps = SETUPS[host].uninstall;
  if (dryRun)
    return emit(
      [...steps.map((step) => `Would run: ${commandLine(host, step)}\n`), `Would remove ${shown}\n`].join(""),
    );
  const hasCopy = existsSync(folder);
  const program = findProgram(host, hasCopy ? `, or if it is gone for good, delete ${folder}` : "");
  const empty = mkdtempSync(join(tmpdir(), "complexity-monitor-"));
  try {
    for (const step of steps) runStep(host, program, step, empty);
  } finally {
    rmSync(empty, { recursive: true, force: true });
  }
  // Last, since a host that still has the hooks would fail without it.
  rmSync(folder, { recursive: true, force: true });
  if (hasCopy) emit(`Removed ${shown}\n`);
  emit(
    `\nThe plugin is no longer in ${HOSTS[host].title}. Restart any open session. Your configs and logs are kept.\n`,
  );
}
