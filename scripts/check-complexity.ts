// PostToolUse: measures the edited file and records the edit in the session's state.
import { noteEdit } from "../monitor/turn/edit.js";
import { runHook } from "./run-hook.js";

runHook("check-complexity", async (event, { filePath, oldText }) =>
  filePath === undefined ? {} : noteEdit(event, filePath, oldText),
);
