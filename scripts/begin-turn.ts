// UserPromptSubmit: what the user changed since the last turn is not the agent's.
import { beginTurn, continueTurn } from "../monitor/turn/start.js";
import { runHook } from "./run-hook.js";

runHook("begin-turn", async (event, { prompt }) => {
  if (!prompt?.trimStart().startsWith("<task-notification>")) return { notices: await beginTurn(event, "running") };
  continueTurn(event);
  return {};
});
