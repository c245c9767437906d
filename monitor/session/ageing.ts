import { mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { namesIn, stateHome } from "../../project/state/home.js";
import { ADVISING_FOLDER } from "./advising.js";

const DAY_MS = 24 * 60 * 60 * 1000;
const SESSION_DAYS = 14;
const PROJECT_DAYS = 60;

/** Removes the state of sessions and projects that nobody has come back to. It looks at most once a day. */
export function ageOutState(home: string = stateHome()): void {
  const marker = join(home, "last-cleanup");
  if (!isUnusedFor(1, [marker])) return;
  mkdirSync(home, { recursive: true, mode: 0o700 });
  writeFileSync(marker, String(Date.now()));
  pathsIn(join(home, ADVISING_FOLDER))
    .filter((path) => isUnusedFor(SESSION_DAYS, [path]))
    .forEach(remove);
  for (const project of pathsIn(join(home, "projects"))) {
    const sessions = pathsIn(join(project, "sessions"));
    if (isUnusedFor(PROJECT_DAYS, [project, ...sessions])) remove(project);
    else sessions.filter((session) => isUnusedFor(SESSION_DAYS, [session, ...pathsIn(session)])).forEach(remove);
  }
}

function pathsIn(folder: string): string[] {
  return namesIn(folder).map((name) => join(folder, name));
}

function isUnusedFor(days: number, paths: readonly string[]): boolean {
  return paths.every((path) => Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > days * DAY_MS);
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}
