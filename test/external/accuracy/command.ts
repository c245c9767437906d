import { spawnSync } from "node:child_process";

export interface CommandOptions {
  cwd?: string;
  input?: string;
  /** For tools whose exit status counts their findings. */
  anyStatus?: boolean;
}

/** Runs a program and returns what it printed. */
export function run(program: string, args: readonly string[], { anyStatus, ...options }: CommandOptions = {}): string {
  const result = spawnSync(program, args, { ...options, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (result.error) throw new Error(`cannot run ${program} (see docs/evidence.md): ${result.error.message}`);
  if (result.status !== 0 && !anyStatus) throw new Error(`${program} failed: ${result.stderr.trim().slice(-500)}`);
  return result.stdout;
}

export function succeeds(program: string, args: readonly string[]): boolean {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}
