// PostToolUse: measures the edited file and records the edit in the session's state.
import { lightSha256 } from "../project/light-sha256.js";
import { hashFirstWith } from "../project/sha256.js";
import { noteEdit } from "../monitor/turn/edit.js";
import { runHook } from "./run-hook.js";

hashFirstWith(lightSha256);
runHook("check-complexity", async (event, { filePath, oldText }) =>
  filePath === undefined ? {} : noteEdit(event, filePath, oldText),
);
