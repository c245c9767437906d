import { resolve } from "node:path";
import { repositoryTop } from "../../project/git/repository.js";
import { textOrEmpty } from "../../project/files/read-source.js";
import { git } from "../../project/git/run.js";
import { UserError } from "../../project/user-error.js";

export interface Repository {
  top: string;
  gitFolder: string;
  /** From the top to the project: `""`, or ending in `/`. */
  prefix: string;
  /** Where a shallow clone is cut off. These commits seem to add every file. */
  cutOff: Set<string>;
  /** Arguments that spare git the commits that are too old. */
  filters: string[];
}

/** There is no git, no repository or no commit. A report that can do without history catches this. */
export class NoHistoryError extends UserError {}

const QUESTIONS = ["--show-cdup", "--show-prefix", "--git-dir", "--git-path", "shallow", "--verify", "HEAD"];

export async function openRepository(root: string, after: number | undefined): Promise<Repository> {
  const [answer, filters] = await Promise.all([
    git(root, ["rev-parse", ...QUESTIONS], { discover: true }),
    filtersFor(root, after),
  ]);
  if (!answer) throw await whyNoHistory(root);
  const [up = "", prefix = "", gitFolder = "", shallowFile = ""] = answer.toString().split("\n");
  const cutOff = new Set(textOrEmpty(resolve(root, shallowFile)).split("\n").filter(Boolean));
  return { top: resolve(root, up), gitFolder: resolve(root, gitFolder), prefix, cutOff, filters };
}

/** `--since` would stop at the first commit with a wrong clock. Git before 2.37 has no better, and reads them all. */
async function filtersFor(root: string, after: number | undefined): Promise<string[]> {
  if (after === undefined || after <= 0) return [];
  const filter = `--since-as-filter=@${Math.floor(after / 1000)} +0000`;
  return (await git(root, ["rev-list", "--max-count=0", filter, "HEAD", "--"], { discover: true })) ? [filter] : [];
}

async function whyNoHistory(root: string): Promise<NoHistoryError> {
  const because = (cause: string, remedy: string): NoHistoryError => new NoHistoryError(`no history: ${cause}`, remedy);
  if (!(await git(root, ["--version"]))) return because("git was not found", "install it, or add it to PATH");
  if (await git(root, ["rev-parse", "--git-dir"], { discover: true })) {
    return because("this branch has no commits yet", "commit first");
  }
  if (repositoryTop(root) === undefined) return because(`${root} is not in a git repository`, "run this in a clone");
  return because(`git will not read the repository of ${root}`, "git status there names the cause");
}
