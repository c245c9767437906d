import { readdirSync, type Dirent } from "node:fs";
import { join } from "node:path";
import { languageForPath } from "../../analyzers/registry.js";
import { textOrEmpty } from "../../project/files/read-source.js";
import { statsOf } from "../../project/files/stamp.js";
import { isGitIgnored } from "../../project/git/ignored.js";
import { hasRepository } from "../../project/git/repository.js";
import type { Project } from "../../project/project.js";
import { createSelection } from "../../project/selection/selection.js";
import type { SessionChanges } from "./session-changes.js";

/** A source file that is not measured. */
export interface HidingPlace {
  to: string;
  /** Why it is not measured. */
  reason: string;
  text: string;
}

interface Search {
  /** The file that the code left. */
  from: string;
  /** When it was last seen there. */
  since: number;
  /** Where it was found at an earlier Stop. */
  known: string | undefined;
}

const MAX_SEARCH_MS = 300;
const CLOCK_SLACK_MS = 20;

/**
 * The unmeasured files that code may have been moved to. An old build's output holds a copy of everything, so a file
 * counts only if it was written after the code was last seen, or if a file that the session changed names it.
 */
export function* hidingPlaces(project: Project, changes: SessionChanges, search: Search): Generator<HidingPlace> {
  for (const { path, after } of changes.files) {
    const reason = changes.skipped.get(path);
    if (after !== null && reason !== undefined) yield { to: path, reason, text: after };
  }
  yield* unselectedFiles(project, changes, search);
}

function* unselectedFiles(project: Project, changes: SessionChanges, search: Search): Generator<HidingPlace> {
  const { root } = project;
  const whyNotSelected = createSelection(project.config);
  const isLikely = (path: string): boolean =>
    (statsOf(join(root, path))?.ctimeMs ?? 0) > search.since - CLOCK_SLACK_MS || isNamedIn(changes, path);
  const candidates = search.known === undefined ? sourceFiles(root, Date.now() + MAX_SEARCH_MS) : [search.known];
  for (const path of candidates) {
    if (path === search.from || (path !== search.known && !isLikely(path))) continue;
    const reason = whyNotSelected(path) ?? (isGitIgnored(root, path) ? "ignored by git" : undefined);
    if (reason) yield { to: path, reason, text: textOrEmpty(join(root, path)) };
  }
}

/** As an import would: `build/price` or `build.price`. */
function isNamedIn({ files }: SessionChanges, path: string): boolean {
  const steps = path
    .replace(/\.\w+$/, "")
    .split("/")
    .slice(-2);
  const names = steps.length < 2 ? [] : ["/", ".", "::", "\\"].map((separator) => steps.join(separator));
  return files.some(({ after }) => names.some((name) => after?.includes(name)));
}

/** The shallowest first, and installed packages last, since the time may not suffice for all. */
function* sourceFiles(root: string, deadline: number): Generator<string> {
  const [folders, packages] = [[""], [] as string[]];
  while (folders.length + packages.length > 0 && Date.now() < deadline) {
    const folder = folders.shift() ?? packages.shift()!;
    const entries = entriesOf(root, folder).filter(({ name }) => name !== ".git");
    yield* entries.filter((entry) => entry.isFile() && languageForPath(entry.name)).map(({ name }) => folder + name);
    for (const { name } of entries.filter((entry) => entry.isDirectory()))
      (`${folder}${name}`.includes("node_modules") ? packages : folders).push(`${folder}${name}/`);
  }
}

/** Another worktree within the project has its own copy of everything. */
function entriesOf(root: string, folder: string): Dirent[] {
  try {
    return folder !== "" && hasRepository(join(root, folder))
      ? []
      : readdirSync(join(root, folder), { withFileTypes: true });
  } catch {
    return [];
  }
}
