// Stop and SessionEnd: merges the turn into the log.
import { finishSession, finishTurn } from "../monitor/turn/stop.js";
import { runHook } from "./run-hook.js";

runHook("finalize-session", (event, input) =>
  input.eventName === "SessionEnd"
    ? finishSession(event)
    : finishTurn(event, input.stopHookActive, input.backgroundTasks),
);
