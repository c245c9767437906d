import { join } from "node:path";
import { CONFIG_PATH } from "../../project/config/load.js";
import { loosenings } from "../feedback/loosening.js";
import { statsOf } from "../../project/files/stamp.js";
import { advanceLedger } from "../session/ledger.js";
import { Session, type Checkpoint, type SessionState } from "../session/session.js";
import { Transcript } from "../session/transcript.js";
import type { Tree } from "../session/trees.js";
import { checkpointOfNewWorktree } from "../session/worktree-start.js";
import { attempt } from "../../project/state/error-log.js";
import type { HookEvent } from "../hook-event.js";

export interface Settled {
  state: SessionState;
  notices: string[];
}

/** Ends a turn: what it changed goes into the ledger, and the next turn starts from the tree as it is now. */
export async function settleTurn(event: HookEvent, tree: Tree, now: Checkpoint): Promise<Settled> {
  const { root, session } = tree;
  const earlier = session.load() ?? (await firstState(event, tree));
  const transcript = new Transcript(event.transcriptPath, earlier.checkpoint?.time);
  const ledger = await advanceLedger({ root, session, state: earlier, now, transcript });
  const state: SessionState = { ...earlier, turn: "ended", checkpoint: now, ledger };
  attempt("saving the session", () => {
    session.save(state);
    session.clearMerged(state);
  });
  return { state, notices: earlier.checkpoint ? looseningNotices(tree, earlier.checkpoint, transcript) : [] };
}

/** For a worktree that the session went into, or a session whose start we missed. */
async function firstState(event: HookEvent, tree: Tree): Promise<SessionState> {
  const main = tree.isMain ? undefined : Session.open(event.root, event.sessionId).load();
  const checkpoint = main && (await checkpointOfNewWorktree(tree, main.startedAt));
  return { startedAt: main?.startedAt ?? event.time, turn: "running", checkpoint, ledger: [] };
}

function looseningNotices({ root, config }: Tree, earlier: Checkpoint, transcript: Transcript): string[] {
  const found = earlier.config.feedback === "enforce" ? loosenings(earlier.config, config) : [];
  if (found.length === 0) return [];
  const changedAt = statsOf(join(root, CONFIG_PATH))?.ctimeMs;
  if (changedAt !== undefined && transcript.wasIdleAt(changedAt, CONFIG_PATH)) return [];
  return [`this session loosened the config: ${found.join("; ")}`];
}
