import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { CONFIG_PATH } from "../../project/config/load.js";
import { pathWithin } from "../../project/files/paths.js";
import { readSource, textOrEmpty } from "../../project/files/read-source.js";
import { isSame, stampOf, statsOf, UNSURE } from "../../project/files/stamp.js";
import { governingRepository } from "../../project/git/ignored.js";
import {
  commonGitFolder,
  gitFolder,
  hasRepository,
  isLinkedWorktree,
  repositoryTop,
} from "../../project/git/repository.js";
import { gitLines } from "../../project/git/run.js";
import { gitStatus } from "../../project/git/status.js";
import type { Project } from "../../project/project.js";
import { listFiles } from "../../project/selection/list.js";
import { createFolderFilter, createSelection } from "../../project/selection/selection.js";
import { checksum } from "../../project/hash.js";
import { type Checkpoint, contentOf, type Snapshot, UNKNOWN, type TextStore } from "./session.js";

/** Beyond these, a file's text stays unknown, and a change made to it through the shell is not attributed to the agent. */
const MAX_COPY_MS = 500;
const MAX_COPY_CHARACTERS = 32 * 1024 * 1024;

/**
 * Notes the commit and copies what git does not hold: the dirty files, or without git all of them. `mustYield` lets
 * timers run while git does.
 */
export async function takeCheckpoint(
  project: Project,
  texts: TextStore,
  previous?: Checkpoint,
  mustYield = false,
): Promise<Checkpoint> {
  const { root, config } = project;
  const checkpoint: Checkpoint = { time: Date.now(), heads: {}, kept: [], config };
  const top = governingRepository(root);
  const ruleFiles: string[] = [];
  const found = { heads: checkpoint.heads, ruleFiles, mustYield };
  const dirty = top === undefined ? undefined : await dirtyFiles(project, "", pathWithin(top, root)!, found);
  checkpoint.kept = copy(root, dirty ?? (await listFiles(root, config)), texts, previous);
  if (!top || !dirty) return checkpoint;
  checkpoint.stash = /^[\da-f]+/.exec(textOrEmpty(join(commonGitFolder(top), "refs", "stash")))?.[0];
  checkpoint.scope = checksum(JSON.stringify([checkedOutParts(top), ruleFiles.sort()]));
  return checkpoint;
}

/** Whether a file decides which other files are measured, or how. The project's own config is compared by value. */
export function isRuleFile(path: string): boolean {
  return basename(path) === ".gitattributes" || path.endsWith(`/${CONFIG_PATH}`);
}

/** Git's status shows neither a sparse checkout's bounds nor which submodules are there. */
function checkedOutParts(top: string): string[] {
  const submodules = [...textOrEmpty(join(top, ".gitmodules")).matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm)];
  const present = submodules.map(([, path]) => path!).filter((path) => hasRepository(join(top, path)));
  const sparse = join(gitFolder(top), "info", "sparse-checkout");
  // Turning a sparse checkout off leaves its patterns, and only changes the worktree's config.
  return [
    ...present,
    textOrEmpty(sparse),
    existsSync(sparse) ? textOrEmpty(join(gitFolder(top), "config.worktree")) : "",
  ];
}

/** Equal for two snapshots only if the same files held the same texts. */
export function fingerprintOf({ heads, kept, scope }: Snapshot): string {
  const sureOrUnique = (stamp: number): number => (stamp === UNSURE ? Math.random() : stamp);
  const files = kept.map(([path, stamp, text]) => [path, text === UNKNOWN ? sureOrUnique(stamp) : text]);
  return checksum(JSON.stringify([scope, Object.entries(heads).sort(), files]));
}

/** What `dirtyFiles` notes on its way through the repositories. */
interface Found {
  heads: Snapshot["heads"];
  /** The path and text of each rule file that differs from the commit. */
  ruleFiles: string[];
  mustYield: boolean;
}

/** `below` is the way from the repository's top to the folder, which git puts before every path. */
async function dirtyFiles(
  project: Project,
  prefix: string,
  below: string,
  found: Found,
): Promise<string[] | undefined> {
  const status = await gitStatus(join(project.root, prefix), prefix === "" && !found.mustYield);
  if (!status) return undefined;
  found.heads[prefix] = status.head;
  const inProject = (path: string): string => prefix + path.slice(below === "" ? 0 : below.length + 1);
  const whyNotSelected = status.files.length === 0 ? () => undefined : createSelection(project.config);
  const files = status.files.map(inProject).filter((path) => !whyNotSelected(path));
  const ruleFiles = status.files.map(inProject).filter(isRuleFile);
  found.ruleFiles.push(...ruleFiles.map((path) => `${path}\0${textOrEmpty(join(project.root, path))}`));
  const nested = status.repositories.map(inProject).filter((folder) => isPartOf(project, folder));
  const inner = await Promise.all(nested.map((folder) => dirtyFiles(project, `${folder}/`, "", found)));
  return [...files, ...inner.flatMap((paths) => paths ?? [])];
}

function isPartOf({ root, config }: Project, folder: string): boolean {
  const top = join(root, folder);
  return createFolderFilter(config)(folder) && hasRepository(top) && !isLinkedWorktree(top);
}

function copy(
  root: string,
  paths: readonly string[],
  texts: TextStore,
  previous: Checkpoint | undefined,
): Checkpoint["kept"] {
  const earlier = new Map(previous?.kept.map((entry) => [entry[0], entry]));
  const deadline = Date.now() + MAX_COPY_MS;
  let characters = 0;
  return paths.map((path) => {
    const stamp = stampOf(`${root}/${path}`);
    const known = earlier.get(path);
    if (known && isSame(stamp, known[1])) return known;
    if (characters > MAX_COPY_CHARACTERS || Date.now() > deadline) return [path, stamp, UNKNOWN];
    const content = contentOf(readSource(join(root, path)));
    characters += content?.length ?? 0;
    return [path, stamp, texts.put(content)];
  });
}

/** A worktree made since `time` began clean, at its first commit. Of an older one we know nothing. */
export async function checkpointOfNewWorktree(
  { root, config }: Project,
  time: number,
): Promise<Checkpoint | undefined> {
  const top = repositoryTop(root);
  const madeAt = top !== undefined && isLinkedWorktree(top) ? statsOf(join(top, ".git"))?.mtimeMs : undefined;
  if (madeAt === undefined || madeAt < time) return undefined;
  const first = (await gitLines(root, ["rev-list", "-g", "HEAD", "--"])).at(-1);
  return first === undefined ? undefined : { time: madeAt, heads: { "": first }, kept: [], config };
}
