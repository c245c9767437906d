import type { Command } from "commander";
import { UserError } from "../../../project/user-error.js";
import { HOSTS, type HostName } from "../../../scripts/hosts/host-list.js";
import { choice } from "../../options.js";

const NAMES = Object.keys(HOSTS) as HostName[];

export interface HostOptions {
  dryRun?: boolean;
}

export function addHostArgument(command: Command): Command {
  return command
    .argument("<agent>", NAMES.join(", "), hostNamed)
    .option("--dry-run", "say what would be done, and change nothing");
}

function hostNamed(given: string): HostName {
  if (/^claude/i.test(given))
    throw new UserError("Claude Code manages this plugin itself", "use 'claude plugin', as docs/installing.md shows");
  return choice("agent", NAMES)(given);
}
