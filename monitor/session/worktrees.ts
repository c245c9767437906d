import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CONFIG_PATH, loadConfigWithKnownPackages } from "../../project/config/load.js";
import { pathWithin, realPath } from "../../project/files/paths.js";
import { commonGitFolder, hasRepository, isLinkedWorktree, repositoryTop } from "../../project/git/repository.js";
import type { Project } from "../../project/project.js";
import { shortHash } from "../../project/hash.js";
import { namesIn } from "../../project/state/home.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import type { HookEvent } from "../hook-event.js";
import { Session } from "./session.js";
import { subagentTranscripts } from "./transcript.js";

/** The project, or its counterpart in another git worktree, as one session sees it. Each has a log of its own. */
export interface Worktree extends Project {
  session: Session;
  /** What is wrong with its config. */
  problems: string[];
  isMain: boolean;
}

/** The root of the worktree that holds `path`, a real path; `undefined` if it is none of this project's. */
export function worktreeRootOf(main: string, path: string): string | undefined {
  const mainTop = repositoryTop(main);
  for (let top = repositoryTop(path); top !== undefined && top !== mainTop; top = outerRepository(top)) {
    const counterpart = counterpartIn(top, main, mainTop);
    if (counterpart !== undefined) return pathWithin(counterpart, path) === undefined ? undefined : counterpart;
  }
  return pathWithin(main, path) === undefined ? undefined : main;
}

function outerRepository(top: string): string | undefined {
  return dirname(top) === top ? undefined : repositoryTop(dirname(top));
}

function counterpartIn(top: string, main: string, mainTop: string | undefined): string | undefined {
  if (mainTop !== undefined && realPath(commonGitFolder(top)) === realPath(commonGitFolder(mainTop))) {
    return join(top, pathWithin(mainTop, main)!);
  }
  return isLinkedWorktree(top) && pathWithin(main, top) !== undefined ? top : undefined;
}

/** A worktree with no config of its own, since ours is not committed, goes by the project's. */
export function openWorktree(main: string, root: string, sessionId: string): Worktree {
  const isMain = root === main;
  const owner = isMain || existsSync(join(root, CONFIG_PATH)) ? root : main;
  const { config, problems } = loadConfigWithKnownPackages(root, join(owner, CONFIG_PATH));
  return { root, config, problems, isMain, session: Session.open(root, sessionId) };
}

export function rememberWorktree(main: string, root: string, sessionId: string): void {
  const path = join(Session.open(main, sessionId).folder, "trees", shortHash(root));
  if (root !== main && !readStored(path)) writeStored(path, { root });
}

/** The project, and every worktree that the session has edited in, stands in, or has given to a subagent. */
export function worktreesOf({ root: main, sessionId, cwd, transcriptPath }: HookEvent): Worktree[] {
  const folder = join(Session.open(main, sessionId).folder, "trees");
  const remembered = namesIn(folder).map((name) => readStored<{ root: string }>(join(folder, name))?.root);
  const current = cwd === undefined ? undefined : worktreeRootOf(main, realPath(cwd));
  const roots = [...new Set([main, current, ...remembered, ...subagentWorktrees(main, transcriptPath)])];
  return roots.flatMap((root) => (root !== undefined && existsSync(root) ? openWorktree(main, root, sessionId) : []));
}

/** The client names a subagent's worktree as it does its transcript. */
function subagentWorktrees(main: string, transcriptPath: string | undefined): (string | undefined)[] {
  const names = subagentTranscripts(transcriptPath).map((path) => basename(path, ".jsonl"));
  const mainTop = names.length === 0 ? undefined : repositoryTop(main);
  if (mainTop === undefined) return [];
  const tops = names.map((name) => join(mainTop, ".claude", "worktrees", name)).filter(hasRepository);
  return tops.map((top) => counterpartIn(top, main, mainTop));
}
