import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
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

/** The worktree that holds a file which a tool names, and the file's path there. */
export function placeOfFile(
  { root: main, cwd }: HookEvent,
  filePath: string,
): { root: string; path: string } | undefined {
  const file = realPath(resolve(cwd ?? main, filePath));
  const root = worktreeRootOf(main, file);
  return root === undefined ? undefined : { root, path: pathWithin(root, file)! };
}

/** The worktree that the agent stands in. */
export function standingIn({ root: main, cwd }: HookEvent): string | undefined {
  return cwd === undefined ? main : worktreeRootOf(main, realPath(cwd));
}

/** The project, and every worktree that the session has worked in, stands in, or has given to a subagent. */
export function worktreeRoots(event: HookEvent): string[] {
  const { root: main, sessionId, transcriptPath } = event;
  const folder = join(Session.open(main, sessionId).folder, "trees");
  const remembered = namesIn(folder).map((name) => readStored<{ root: string }>(join(folder, name))?.root);
  const roots = [...new Set([main, standingIn(event), ...remembered, ...subagentWorktrees(main, transcriptPath)])];
  return roots.flatMap((root) => (root !== undefined && existsSync(root) ? root : []));
}

export function worktreesOf(event: HookEvent): Worktree[] {
  return worktreeRoots(event).map((root) => openWorktree(event.root, root, event.sessionId));
}

/** The client names a subagent's worktree as it does its transcript, or after the workflow that started it. */
function subagentWorktrees(main: string, transcriptPath: string | undefined): (string | undefined)[] {
  const subagents = subagentTranscripts(transcriptPath);
  const mainTop = subagents.length === 0 ? undefined : repositoryTop(main);
  if (mainTop === undefined) return [];
  const folder = join(mainTop, ".claude", "worktrees");
  const isOurs = (name: string): boolean =>
    subagents.some(({ agent, workflow }) => name === `agent-${agent}` || (workflow && name.startsWith(`${workflow}-`)));
  const tops = namesIn(folder).flatMap((name) => (isOurs(name) ? join(folder, name) : []));
  return tops.filter(hasRepository).map((top) => counterpartIn(top, main, mainTop));
}
