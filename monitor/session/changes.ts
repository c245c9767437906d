import { join } from "node:path";
import { compareVersions, type Comparison } from "../../findings/compare/compare.js";
import { measureVersions, type FileText } from "../../findings/compare/measure-versions.js";
import type { FileVersion } from "../../findings/compare/version.js";
import { readSource } from "../../project/files/read-source.js";
import { createSelection } from "../../project/selection/selection.js";
import type { BatchOptions } from "../../project/measure/measure-files.js";
import type { Project } from "../../project/project.js";
import { possibleStateHomes, projectFolder } from "../../project/state/home.js";
import type { HookEvent } from "../hook-event.js";
import { Activity, type ActivitySources } from "./activity.js";
import { checkpointOfNewWorktree, takeCheckpoint } from "./checkpoint.js";
import { advanceLedger, rebase, type AdvancedLedger } from "./ledger.js";
import { Session, type Checkpoint, type LedgerEntry, type SessionState, contentOf } from "./session.js";
import type { Worktree } from "./worktrees.js";

export interface SessionChanges extends Comparison {
  /** Files that were measured before the session changed them, and now are not; with the reason. */
  noLongerMeasured: [path: string, reason: string][];
  /** Changed files that could not be compared this time, mostly because time ran out. */
  unfinished: string[];
  /** Changed files of which some lines do not parse. */
  partial: string[];
}

/** What the session did to the findings, as the code is now. A file with an unknown baseline is left out. */
export async function ledgerChanges(
  project: Project,
  { texts }: Session,
  ledger: readonly LedgerEntry[],
  options: BatchOptions = {},
): Promise<SessionChanges> {
  const whyNotSelected = createSelection(project.config);
  const olds: FileText[] = [];
  const news: FileText[] = [];
  for (const { path, before, after } of ledger.filter((entry) => !whyNotSelected(entry.path))) {
    const now = contentOf(readSource(join(project.root, path)));
    const baseline = rebase(texts.get(before), texts.get(after), now);
    if (baseline === undefined || now === undefined || baseline === now) continue;
    if (baseline !== null) olds.push({ path, text: baseline });
    if (now !== null) news.push({ path, text: now });
  }
  const later = await measureVersions(project, news, options);
  const earlier = await measureVersions(project, olds, options);
  const isComparable = ({ path }: FileVersion): boolean => !earlier.skipped.has(path) && !later.skipped.has(path);
  const comparison = compareVersions(
    earlier.versions.filter(isComparable),
    later.versions.filter(isComparable),
    project.config,
  );
  const noLongerMeasured = [...later.skipped].filter(([path]) => earlier.versions.some((file) => file.path === path));
  return {
    ...comparison,
    noLongerMeasured,
    unfinished: [...earlier.unfinished, ...later.unfinished],
    partial: later.versions.filter(({ measurement }) => measurement.status === "partial").map(({ path }) => path),
  };
}

/** The saved state; or a first one, for a worktree that the session went into or a session whose start we missed. */
export async function stateOf(event: HookEvent, worktree: Worktree): Promise<SessionState> {
  const saved = worktree.session.load();
  if (saved) return saved;
  const main = worktree.isMain ? undefined : Session.open(event.root, event.sessionId).load();
  const checkpoint = main && (await checkpointOfNewWorktree(worktree, main.startedAt));
  return { startedAt: main?.startedAt ?? event.time, turn: "running", checkpoint, ledger: [] };
}

/** The ledger as of `now`, which is worked out but not saved. */
export async function turnSoFar(
  { root: main, sessionId, transcriptPath }: HookEvent,
  { root, session }: Worktree,
  state: SessionState,
  now: Checkpoint,
  ifTooRecent: ActivitySources["ifTooRecent"],
): Promise<AdvancedLedger & { activity: Activity }> {
  const activity = activityFor(state, { session: Session.open(main, sessionId), transcriptPath, ifTooRecent });
  return { ...(await advanceLedger({ root, session, state, now, activity })), activity };
}

function activityFor({ checkpoint, undecided = [] }: SessionState, sources: Omit<ActivitySources, "since">): Activity {
  const since = undecided.reduce((earliest, { at }) => Math.min(earliest, at), checkpoint?.time ?? 0);
  return new Activity({ ...sources, since });
}

/** For readers outside the hooks: the changes of the project's most recently active session, if it has had one. */
export async function latestSessionChanges(project: Project): Promise<SessionChanges | undefined> {
  const latest = possibleStateHomes().flatMap((home) => Session.allIn(projectFolder(project.root, home)).slice(0, 1));
  const [session] = latest.sort((a, b) => b.lastActive() - a.lastActive());
  if (!session) return undefined;
  const state: SessionState = session.load() ?? { startedAt: 0, turn: "ended", ledger: [] };
  const now = await takeCheckpoint(project, session.texts, state.checkpoint);
  const activity = activityFor(state, { session, transcriptPath: state.transcriptPath, ifTooRecent: "wait" });
  const { ledger } = await advanceLedger({ root: project.root, session, state, now, activity });
  return ledgerChanges(project, session, ledger);
}
