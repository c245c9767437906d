import { join } from "node:path";
import { readSource } from "../../project/files/read-source.js";
import { createSelection } from "../../project/selection/selection.js";
import { readBlobs } from "../../project/git/blobs.js";
import { arrivalsSince, type Step } from "../../project/git/arrivals.js";
import { changedPaths, headAt, repositoryOf } from "./snapshot-diff.js";
import { type Checkpoint, contentOf, type Content, type TextId, type TextStore } from "./session.js";

/** A file that may differ between two checkpoints. */
export interface FileChange {
  path: string;
  earlier: Content;
  now: Content;
  /** What checkouts, pulls and rebases did to it, in order. */
  arrived: [from: Content, to: Content][];
  /** What the user's stash would do to it. */
  stashed: [from: Content, to: Content][];
  /** What it holds on other branches. */
  elsewhere: Content[];
}

/** A larger change is a checkout or a code generator. Further files are logged, but not attributed to the agent. */
const MAX_FILES = 5000;
const MAX_FILES_SOUGHT_ELSEWHERE = 50;

export class CheckpointDiff {
  constructor(
    private readonly root: string,
    private readonly texts: TextStore,
    private readonly from: Checkpoint,
    private readonly to: Checkpoint,
    /** What the last use of an edit tool left in each file. */
    private readonly edited: ReadonlyMap<string, TextId>,
  ) {}

  /** The files that were edited are among them, even if they are back to what they were. */
  async changes(): Promise<FileChange[]> {
    const whyNotSelected = createSelection(this.to.config);
    const paths = new Set([...this.edited.keys(), ...(await changedPaths(this.root, this.from, this.to)).paths]);
    const byRepository = new Map<string, string[]>();
    for (const path of [...paths].filter((name) => !whyNotSelected(name)).slice(0, MAX_FILES)) {
      const prefix = repositoryOf(this.root, path);
      byRepository.set(prefix, [...(byRepository.get(prefix) ?? []), path]);
    }
    const changes = await Promise.all([...byRepository].map(([prefix, group]) => this.changesIn(prefix, group)));
    return changes.flat();
  }

  private async changesIn(prefix: string, paths: readonly string[]): Promise<FileChange[]> {
    const cwd = join(this.root, prefix);
    const [then, now] = [await headAt(this.root, this.from, prefix), await headAt(this.root, this.to, prefix)];
    // What an edit tool wrote did not come from another branch.
    const copies = new Map(this.to.kept.map(([path, , text]) => [path, text]));
    const isAllEdited = paths.every((path) => this.edited.has(path) && this.edited.get(path) === copies.get(path));
    const wantsTips = !isAllEdited && paths.length <= MAX_FILES_SOUGHT_ELSEWHERE;
    const { steps, tips } = now
      ? await arrivalsSince(cwd, this.from.time, [then, now], wantsTips)
      : { steps: [], tips: [] };
    const stash = prefix === "" && this.from.stash ? [{ from: `${this.from.stash}^`, to: this.from.stash }] : [];
    const revisions = [then, ...tips, ...[...steps, ...stash].flatMap(({ from, to }) => [from, to])];
    const blobAt = await readRevisions(
      cwd,
      revisions,
      paths.map((path) => path.slice(prefix.length)),
    );
    const kept = new Map(this.from.kept.map(([path, , text]) => [path, text]));
    return paths.map((path, index) => {
      const both = ({ from, to }: Step): [Content, Content] => [blobAt(from, index), blobAt(to, index)];
      return {
        path,
        earlier: kept.has(path) ? this.texts.get(kept.get(path)!) : blobAt(then, index),
        now: contentOf(readSource(join(this.root, path))),
        arrived: steps.map(both),
        stashed: stash.map(both),
        elsewhere: tips.map((tip) => blobAt(tip, index)),
      };
    });
  }
}

async function readRevisions(
  cwd: string,
  revisions: readonly (string | null)[],
  paths: readonly string[],
): Promise<(revision: string | null, index: number) => Content> {
  const distinct = [...new Set(revisions)].filter((revision) => revision !== null);
  const blobs = await readBlobs(
    cwd,
    distinct.flatMap((revision) => paths.map((path) => ({ revision, path }))),
  );
  return (revision, index) =>
    revision === null ? null : contentOf(blobs?.[distinct.indexOf(revision) * paths.length + index]);
}
