import { git, gitSync } from "./run.js";

export interface Status {
  /** `null` before the first commit. */
  head: string | null;
  /** Changed, untracked and deleted files, from the repository's top. */
  files: string[];
  /** Changed submodules and untracked repositories. */
  repositories: string[];
}

const TIMEOUT_MS = 4000;
const ARGUMENTS = ["status", "--porcelain=v2", "-z", "--branch", "--no-ahead-behind", "--no-renames", "-uall"];
/** By a record's first character: how many fields stand before its path. */
const FIELDS_BEFORE_PATH: Record<string, number> = { "1": 8, u: 10, "?": 1 };

/**
 * The state of `folder` and what is below it; `undefined` if git cannot tell. Where nothing else can be done meanwhile,
 * `isAlone` spares the milliseconds that streams cost.
 */
export async function gitStatus(folder: string, isAlone: boolean): Promise<Status | undefined> {
  const args = [...ARGUMENTS, "--ignore-submodules=none", "--", "."];
  const output = await (isAlone ? gitSync : git)(folder, args, { discover: true, timeoutMs: TIMEOUT_MS });
  if (!output) return undefined;
  const records = output.toString().split("\0");
  const head = /^# branch\.oid ([\da-f]+)$/.exec(records[0]!)?.[1] ?? null;
  const status: Status = { head, files: [], repositories: [] };
  for (const fields of records.map((record) => record.split(" "))) {
    const skipped = FIELDS_BEFORE_PATH[fields[0]!];
    if (skipped === undefined) continue;
    const path = fields.slice(skipped).join(" ");
    const isRepository = path.endsWith("/") || (skipped > 1 && fields[2]!.startsWith("S"));
    if (isRepository) status.repositories.push(path.replace(/\/$/, ""));
    else status.files.push(path);
  }
  return status;
}
