import { isRecord } from "../../project/is-record.js";
import { USUAL_EVENTS, type Host } from "./host.js";
import { filesInPatch } from "./patch.js";

/** A tool of an MCP server is called `server-tool`. */
const WRITING_TOOLS = "^(Edit|Write|Bash|PowerShell|.+-.+)$";

export const COPILOT: Host = {
  title: "Copilot CLI",
  events: USUAL_EVENTS,
  matchers: { beforeTool: WRITING_TOOLS, afterTool: WRITING_TOOLS },
  perSecond: 1,
  projectFolder: () => process.env["COPILOT_PROJECT_DIR"],
  editedFiles({ tool_name, tool_input }) {
    if (tool_name !== "Edit" && tool_name !== "Write") return undefined;
    // With a GPT model, the whole input of Edit is a patch.
    if (!isRecord(tool_input)) return filesInPatch(tool_input);
    return typeof tool_input.path === "string" ? [{ path: tool_input.path }] : [];
  },
  adviceFields: (additionalContext) => ({ additionalContext }),
};
