import { basename, join } from "node:path";
import { compareVersions } from "../../findings/compare/compare.js";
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
import { withHiddenScores } from "./hidden-scores.js";
import { advanceLedger, rebase, type AdvancedLedger } from "./ledger.js";
import { Session, type Checkpoint, type LedgerEntry, type SessionState, contentOf } from "./session.js";
import type { SessionChanges } from "./session-changes.js";
import type { Worktree } from "./worktrees.js";

/** What the session did to the findings, as the code is now. A file with an unknown baseline is left out. */
export async function ledgerChanges(
  project: Project,
  { texts }: Session,
  ledger: readonly LedgerEntry[],
  options: BatchOptions = {},
): Promise<SessionChanges> {
  const whyNotSelected = createSelection(project.config);
  const files: SessionChanges["files"] = [];
  for (const { path, before, after } of ledger.filter((entry) => !whyNotSelected(entry.path))) {
    const now = contentOf(readSource(join(project.root, path)));
    const baseline = rebase(texts.get(before), texts.get(after), now);
    if (baseline !== undefined && now !== undefined && baseline !== now)
      files.push({ path, before: baseline, after: now });
  }
  const textsOf = (side: "before" | "after"): FileText[] =>
    files.flatMap((file) => (file[side] === null ? [] : { path: file.path, text: file[side] }));
  const later = await measureVersions(project, textsOf("after"), options);
  const earlier = await measureVersions(project, textsOf("before"), options);
  const isComparable = ({ path }: FileVersion): boolean => !earlier.skipped.has(path) && !later.skipped.has(path);
  const comparison = compareVersions(
    earlier.versions.filter(isComparable),
    later.versions.filter(isComparable),
    project.config,
  );
  const noLongerMeasured = [...later.skipped].filter(([path]) => earlier.versions.some((file) => file.path === path));
  return {
    ...comparison,
    files,
    versions: later.versions,
    skipped: later.skipped,
    hidden: [],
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

/** For readers outside the hooks: the changes of the most recently active session whose id starts with `id`. */
export async function latestSessionChanges(project: Project, id = ""): Promise<SessionChanges | undefined> {
  const latest = possibleStateHomes().flatMap(
    (home) =>
      Session.allIn(projectFolder(project.root, home)).find(({ folder }) => basename(folder).startsWith(id)) ?? [],
  );
  const [session] = latest.sort((a, b) => b.lastActive() - a.lastActive());
  if (!session) return undefined;
  const state: SessionState = session.load() ?? { startedAt: 0, turn: "ended", ledger: [] };
  const now = await takeCheckpoint(project, session.texts, state.checkpoint);
  const activity = activityFor(state, { session, transcriptPath: state.transcriptPath, ifTooRecent: "wait" });
  const { ledger } = await advanceLedger({ root: project.root, session, state, now, activity });
  return withHiddenScores(project, session, await ledgerChanges(project, session, ledger));
}
