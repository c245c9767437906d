// SessionStart: creates or migrates the config, and notes what the project holds before the agent touches it.
import { ensureConfig } from "../project/ensure-config.js";
import { configNotices } from "../monitor/feedback/notices.js";
import { worktreesOf } from "../monitor/session/worktrees.js";
import { ageOutState } from "../monitor/session/ageing.js";
import { attempt, logError } from "../project/state/error-log.js";
import { beginTurn } from "../monitor/turn/start.js";
import { runHook } from "./run-hook.js";

runHook("init-config", async (event, { source }) => {
  ensureConfig(event.root);
  const worktrees = worktreesOf(event);
  const notices = configNotices(event.root, worktrees.find(({ isMain }) => isMain)?.problems ?? []);
  attempt("removing old state", ageOutState);
  // Compacting happens within a turn, which goes on.
  if (source === "compact") return { notices };
  const started = await beginTurn(event, "started", worktrees).catch((error: unknown) =>
    logError("starting the session", error),
  );
  return { notices: [...notices, ...(started ?? [])] };
});
