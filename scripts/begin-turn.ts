// UserPromptSubmit: what the user changed since the last turn is not the agent's.
import { taskEndsIn } from "../monitor/session/tools.js";
import { beginTurn, continueTurn } from "../monitor/turn/start.js";
import { runHook } from "./run-hook.js";

runHook("begin-turn", async (event, { prompt, agentId, sessionId }) => {
  // A subagent's task comes in the middle of a turn, unless the subagent has a session of its own.
  if (agentId !== undefined && agentId !== sessionId) return {};
  return prompt?.trimStart().startsWith("<task-notification>")
    ? continueTurn(event, taskEndsIn(prompt))
    : { notices: await beginTurn(event, "running") };
});
