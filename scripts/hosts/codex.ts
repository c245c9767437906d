import { isRecord } from "../../project/is-record.js";
import { findProjectRoot } from "../../project/project.js";
import { USUAL_EVENTS, type Host } from "./host.js";
import { filesInPatch } from "./patch.js";

const WRITING_TOOLS = "^(apply_patch|Bash|mcp__.*)$";

export const CODEX: Host = {
  title: "Codex",
  events: USUAL_EVENTS,
  matchers: { beforeTool: WRITING_TOOLS, afterTool: WRITING_TOOLS },
  perSecond: 1,
  // For a patch that follows a `cd`, `cwd` is that folder, which may be a repository of its own.
  projectFolder: ({ workspace_cwd }) =>
    typeof workspace_cwd === "string" ? findProjectRoot(workspace_cwd) : undefined,
  editedFiles: ({ tool_name, tool_input }) =>
    tool_name === "apply_patch" ? filesInPatch(isRecord(tool_input) && tool_input.command) : undefined,
  // Codex discards an output that has any field it does not know.
  adviceFields: (additionalContext) => ({ hookSpecificOutput: { hookEventName: "PostToolUse", additionalContext } }),
};
