import { nearest } from "../choices.js";
import { mergeHeads } from "./merge-heads.js";
import { git } from "./run.js";
import { UserError } from "../user-error.js";
import { required } from "./changed-paths.js";

const FETCH_HISTORY = "run git fetch --unshallow (GitHub Actions: fetch-depth: 0; GitLab: GIT_DEPTH: 0)";

/** Throws the reason why git cannot tell about `root`. */
async function requireRepository(root: string): Promise<void> {
  if ((await answer(root, "rev-parse", "--is-inside-work-tree")) === "true") return;
  if ((await answer(root, "--version")) === undefined)
    throw new UserError("git was not found", "install it, or add it to PATH");
  throw new UserError(
    `${root} is not in a git repository that git will read`,
    "run this in a clone (git status there names the cause)",
  );
}

export async function isShallow(root: string): Promise<boolean> {
  return (await answer(root, "rev-parse", "--is-shallow-repository")) === "true";
}

/** The id of the commit that a user's ref names. Only such ids may be passed on to git. */
export async function resolveCommit(root: string, ref: string): Promise<string> {
  if (!/^[^-\0][^\0]*$/.test(ref)) throw new UserError(`'${ref}' is not a git ref`, "name a branch, a tag or a commit");
  const id = await commitId(root, ref);
  if (id) return id;
  await requireRepository(root);
  if (!(await commitId(root, "HEAD"))) throw new UserError("this branch has no commits yet", "commit first");
  throw new UserError(`unknown git ref '${ref}'`, await mendForUnknown(root, ref));
}

/**
 * The id of the commit where the history of `head` left that of `ref`. By default, `head` is the working tree's: HEAD
 * and whatever is being merged into it.
 */
export async function mergeBase(root: string, ref: string, head?: string): Promise<string> {
  const other = await resolveCommit(root, ref);
  const [own, merged] = await Promise.all([resolveCommit(root, head ?? "HEAD"), head ? [] : mergeHeads(root)]);
  const base = await answer(root, "merge-base", other, own, ...merged);
  if (base) return base;
  if (await isShallow(root))
    throw new UserError(`this clone is too shallow to reach the merge base with '${ref}'`, FETCH_HISTORY);
  throw new UserError(`'${ref}' and ${head ?? "HEAD"} share no history`, "name the branch that this one started from");
}

/** Before the first commit, the id of the empty tree: all that is staged is new. */
export async function headOrEmptyTree(root: string): Promise<string> {
  await requireRepository(root);
  const empty = (): Promise<Buffer> => required(git(root, ["hash-object", "-t", "tree", "--stdin"], { input: "" }));
  return (await commitId(root, "HEAD")) ?? (await empty()).toString().trim();
}

/** `undefined` if `ref`, which must not start with `-`, names no commit. */
async function commitId(root: string, ref: string): Promise<string | undefined> {
  const id = await answer(root, "rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
  return id !== undefined && /^[\da-f]+$/.test(id) ? id : undefined;
}

async function mendForUnknown(root: string, ref: string): Promise<string> {
  if (ref.includes("..")) return "name one commit, not a range";
  const names = (await answer(root, "for-each-ref", "--format=%(refname:short)"))?.split("\n") ?? [];
  const remote = names.find((name) => name.endsWith(`/${ref}`));
  if (remote) return `did you mean '${remote}'?`;
  if (await isShallow(root)) return `this clone is shallow: fetch that ref, and ${FETCH_HISTORY}`;
  const guess = nearest(ref, [...names, "HEAD"]);
  return guess ? `did you mean '${guess}'?` : "fetch it first, or see git branch --all";
}

async function answer(root: string, ...args: string[]): Promise<string | undefined> {
  return (await git(root, args))?.toString().trim();
}
