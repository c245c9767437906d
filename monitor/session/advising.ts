// A file for each session that gives advice. hooks/run.sh looks for it, so that a silent session starts no Node for
// the hook that the agent waits for.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stateHome } from "../../project/state/home.js";

export const ADVISING_FOLDER = "advising";

export function isAdvising(sessionId: string): boolean {
  const marker = markerOf(sessionId);
  return marker !== undefined && existsSync(marker);
}

export function setAdvising(sessionId: string, isOn: boolean): void {
  const marker = markerOf(sessionId);
  if (marker === undefined || (!isOn && !existsSync(marker))) return;
  if (!isOn) return rmSync(marker, { force: true });
  mkdirSync(join(stateHome(), ADVISING_FOLDER), { recursive: true, mode: 0o700 });
  writeFileSync(marker, "");
}

function markerOf(sessionId: string): string | undefined {
  return /^[\w-]{1,100}$/.test(sessionId) ? join(stateHome(), ADVISING_FOLDER, sessionId) : undefined;
}
