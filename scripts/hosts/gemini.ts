import { isRecord } from "../../project/is-record.js";
import { USUAL_EVENTS, type Host } from "./host.js";

export const GEMINI: Host = {
  title: "Gemini CLI",
  events: {
    ...USUAL_EVENTS,
    prompt: "BeforeAgent",
    beforeTool: "BeforeTool",
    afterTool: "AfterTool",
    stop: "AfterAgent",
  },
  // An edit's result holds the old text, so no hook has to run before it.
  matchers: {
    beforeTool: "^(run_shell_command|mcp_.*)$",
    afterTool: "^(replace|write_file|run_shell_command|mcp_.*)$",
  },
  perSecond: 1000,
  projectFolder: () => process.env["GEMINI_PROJECT_DIR"],
  editedFiles({ tool_name, tool_response }) {
    if (tool_name !== "replace" && tool_name !== "write_file") return undefined;
    const shown = isRecord(tool_response) ? tool_response.returnDisplay : undefined;
    // For an edit that failed, it shows only a sentence.
    if (!isRecord(shown) || typeof shown.filePath !== "string") return [];
    const oldText = typeof shown.originalContent === "string" ? shown.originalContent : undefined;
    return [{ path: shown.filePath, oldText: shown.isNewFile === true ? null : oldText }];
  },
  adviceFields: (additionalContext) => ({ hookSpecificOutput: { hookEventName: "AfterTool", additionalContext } }),
};
