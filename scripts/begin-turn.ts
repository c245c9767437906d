// UserPromptSubmit: what the user changed since the last turn is not the agent's.
import { taskEndsIn } from "../monitor/session/tools.js";
import { beginTurn, continueTurn } from "../monitor/turn/start.js";
import { runHook } from "./run-hook.js";

runHook("begin-turn", async (event, { prompt }) =>
  prompt?.trimStart().startsWith("<task-notification>")
    ? continueTurn(event, taskEndsIn(prompt))
    : { notices: await beginTurn(event, "running") },
);
