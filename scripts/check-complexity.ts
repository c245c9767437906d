// PostToolUse and PostToolUseFailure record what a tool did. PostToolBatch gives advice on it.
import { IS_TIMED } from "../monitor/session/tools.js";
import { noteCommand, noteEdit } from "../monitor/turn/edit.js";
import { runHook } from "./run-hook.js";

runHook("check-complexity", async (event, input) => {
  const { eventName, call, batch, oldText, durationMs, isBackground, watched } = input;
  if (watched) return (await import("./hosts/watch-call.js")).watchCall(event, call, watched);
  if (eventName === "PostToolBatch") return (await import("../monitor/turn/advise.js")).adviseOnBatch(event, batch);
  if (!IS_TIMED.test(call.tool)) return noteEdit(event, call, oldText);
  if (durationMs !== undefined) noteCommand(event, call, durationMs, isBackground);
  return {};
});
