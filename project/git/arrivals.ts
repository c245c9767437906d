import { join } from "node:path";
import { textOrEmpty } from "../files/read-source.js";
import { gitFolder, repositoryTop } from "./repository.js";
import { gitLines } from "./run.js";

/** A change between two commits. `from` is `null` where there was none before. */
export interface Step {
  from: string | null;
  to: string;
}

/** How code that others wrote may have reached a working tree. */
export interface Arrivals {
  /** Checkouts, pulls, rebases and the like, in order, and a merge that is under way. */
  steps: Step[];
  /** Commits that a single file may have been checked out from. */
  tips: string[];
}

interface Move {
  commit: string;
  isOwnCommit: boolean;
}

const MAX_MOVES = 500;
const MAX_TIPS = 20;

/** What arrived since `time`, when HEAD was `then`. If HEAD has not moved, only `wantsTips` costs a start of git. */
export async function arrivalsSince(
  cwd: string,
  time: number,
  [then, now]: [then: string | null, now: string],
  wantsTips: boolean,
): Promise<Arrivals> {
  const second = Math.floor(time / 1000);
  const [moves, merge, tips] = await Promise.all([
    then === now ? [] : movesSince(cwd, second, then, now),
    mergeUnderWay(cwd),
    wantsTips ? tipsBefore(cwd, second) : [],
  ]);
  const visited = new Set(moves.map(({ commit }) => commit));
  return { steps: [...foreignSteps(then, moves), ...merge], tips: tips.filter((commit) => !visited.has(commit)) };
}

async function tipsBefore(cwd: string, second: number): Promise<string[]> {
  const options = ["--sort=-committerdate", `--count=${MAX_TIPS}`, "--format=%(objectname) %(committerdate:unix)"];
  const refs = await gitLines(cwd, ["for-each-ref", ...options, "refs/heads", "refs/remotes"]);
  const older = refs.map((ref) => ref.split(" ") as [string, string]).filter(([, date]) => Number(date) <= second);
  return [...new Set(older.map(([commit]) => commit))];
}

/** Oldest first. With no reflog to say who moved HEAD, the move is taken for somebody else's. */
async function movesSince(cwd: string, second: number, then: string | null, now: string): Promise<Move[]> {
  const args = [
    "log",
    "-g",
    `-n${MAX_MOVES}`,
    "--no-show-signature",
    "--date=unix",
    "--format=%H %gd %gs",
    "HEAD",
    "--",
  ];
  const moves: Move[] = [];
  for (const line of await gitLines(cwd, args)) {
    const [, commit = "", date, action = ""] = /^(\w+) \S*\{(\d+)\} ?(.*)/.exec(line) ?? [];
    if (!(Number(date) >= second) || (Number(date) === second && commit === then)) break;
    moves.unshift({ commit, isOwnCommit: /^commit(?: \((?:amend|initial)\))?:/.test(action) });
  }
  return moves.length > 0 ? moves : [{ commit: now, isOwnCommit: false }];
}

/** Moves in a row are one step: a rebase takes the session's commits away and puts them back. */
function foreignSteps(start: string | null, moves: readonly Move[]): Step[] {
  const steps: Step[] = [];
  let at = start;
  let open: Step | undefined;
  for (const { commit, isOwnCommit } of moves) {
    if (isOwnCommit) open = undefined;
    else if (open) open.to = commit;
    else steps.push((open = { from: at, to: commit }));
    at = commit;
  }
  return steps.filter(({ from, to }) => from !== to);
}

async function mergeUnderWay(cwd: string): Promise<Step[]> {
  const to = /^[\da-f]+/.exec(textOrEmpty(join(gitFolder(repositoryTop(cwd) ?? cwd), "MERGE_HEAD")))?.[0];
  if (to === undefined) return [];
  const [from = null] = await gitLines(cwd, ["merge-base", "HEAD", to]);
  return [{ from, to }];
}
