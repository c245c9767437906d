// A file in the session's folder says that a Stop began to judge and did not finish, so that the next one does.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bestEffort } from "../../project/best-effort.js";
import type { Session } from "../session/session.js";

/** Call it when a Stop begins. Returns whether an earlier Stop still owes its verdict. */
export function openVerdict(session: Session): boolean {
  if (existsSync(flagOf(session))) return true;
  bestEffort(() => writeFileSync(flagOf(session), ""));
  return false;
}

export function closeVerdict(session: Session): void {
  bestEffort(() => rmSync(flagOf(session), { force: true }));
}

function flagOf({ folder }: Session): string {
  return join(folder, "verdict-owed");
}
