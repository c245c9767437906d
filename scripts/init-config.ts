// SessionStart: creates or migrates the config, and notes what the project holds before the agent touches it.
import { ensureConfig } from "../project/config/migrate.js";
import { configNotices } from "../monitor/feedback/notices.js";
import { treesOf } from "../monitor/session/trees.js";
import { ageOutState } from "../monitor/session/ageing.js";
import { attempt, logError } from "../project/state/error-log.js";
import { beginTurn } from "../monitor/turn/begin.js";
import { runHook } from "./run-hook.js";

runHook("init-config", async (event, { source }) => {
  ensureConfig(event.root);
  const trees = treesOf(event);
  const notices = configNotices(event.root, trees.find(({ isMain }) => isMain)?.problems ?? []);
  attempt("removing old state", ageOutState);
  // Compacting happens within a turn, which goes on.
  if (source === "compact") return { notices };
  const merged = await beginTurn(event, "started", trees).catch((error: unknown) =>
    logError("starting the session", error),
  );
  return { notices: [...notices, ...(merged ?? [])] };
});
