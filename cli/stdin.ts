import type { Command } from "commander";
import { sourceFromBytes, type Source } from "../project/files/read-source.js";
import { createSelection } from "../project/selection/selection.js";
import { scanJobs, type ScanResult } from "../findings/scan-result.js";
import { UserError } from "../project/user-error.js";
import type { OpenedProject } from "./project.js";

export interface StdinOptions {
  stdinFilename?: string;
}

export function addStdinOption(command: Command): Command {
  return command.option("--stdin-filename <path>", "measure stdin as if it were this file");
}

/** The paths to open the project with: for stdin, the one that it stands for. */
export function pathsOrStdin(paths: readonly string[], { stdinFilename }: StdinOptions): readonly string[] {
  if (stdinFilename === undefined) {
    if (paths.includes("-")) throw new UserError("stdin has no language", "add --stdin-filename, such as a.py");
    return paths;
  }
  if (paths.some((path) => path !== "-"))
    throw new UserError("--stdin-filename takes no paths", "give one or the other");
  if (process.stdin.isTTY) throw new UserError("stdin is a terminal", "pipe the code in, or give the file as a path");
  return [stdinFilename];
}

export async function scanStdin({
  project,
  paths,
  scanOptions,
}: OpenedProject): Promise<{ result: ScanResult; source: Source }> {
  const path = paths[0]!;
  const text = sourceFromBytes(Buffer.concat(await process.stdin.toArray()));
  const reason = createSelection(project.config)(path);
  const source = reason ? { skipped: reason } : text;
  const scan =
    "text" in source
      ? scanJobs(project, [{ path, text: source.text }], scanOptions)
      : scanJobs(project, [], scanOptions, [{ path, reason: source.skipped }]);
  return { result: await scan, source };
}
