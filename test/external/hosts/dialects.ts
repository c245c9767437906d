import { join } from "node:path";
import { callId, MODEL_URL, patchOf, type Change, type Dialect, type Move } from "./dialect.js";

/** OpenAI's Responses API. */
function responseEvents(move: Move, shell: (command: string) => [name: string, input: object]) {
  const call = { id: `item_${callId()}`, call_id: callId(), status: "completed" };
  const functionCall = ([name, input]: [string, object]) => ({ name, arguments: JSON.stringify(input) });
  const item =
    "text" in move
      ? { ...call, type: "message", role: "assistant", content: [{ type: "output_text", text: move.text }] }
      : "shell" in move
        ? { ...call, type: "function_call", ...functionCall(shell(move.shell)) }
        : { ...call, type: "custom_tool_call", name: "apply_patch", input: patchOf(move.changes) };
  const usage = { input_tokens: 1, output_tokens: 1, total_tokens: 2 };
  const response = { id: `resp_${callId()}`, object: "response", model: "gpt-5.5", output: [] };
  return [
    { type: "response.created", response },
    { type: "response.output_item.added", output_index: 0, item },
    { type: "response.output_item.done", output_index: 0, item },
    { type: "response.completed", response: { ...response, status: "completed", output: [item], usage } },
  ];
}

export const CODEX: Dialect = {
  host: "codex",
  env: { SCRIPTED_KEY: "not-a-key" },
  settings: {
    ".codex/config.toml": `# The user's own comment.
model = "gpt-5.5"
model_provider = "scripted"
check_for_update_on_startup = false

[analytics]
enabled = false

[feedback]
enabled = false

[features]
remote_plugin = false

[model_providers.scripted]
name = "scripted"
base_url = "${MODEL_URL}/v1"
env_key = "SCRIPTED_KEY"
wire_api = "responses"
`,
  },
  // A user approves the hooks once, in a dialog. This is Codex's flag for runs that have no user.
  args: (prompt) => ["exec", "--dangerously-bypass-hook-trust", "-s", "workspace-write", prompt],
  list: ["plugin", "list"],
  events: (move) => responseEvents(move, (cmd) => ["exec_command", { cmd, login: false, yield_time_ms: 30_000 }]),
};

const copilotShell = (command: string): [string, object] => ["bash", { command, description: "Run it" }];

export const COPILOT: Dialect = {
  host: "copilot",
  env: {
    COPILOT_OFFLINE: "true",
    COPILOT_AUTO_UPDATE: "false",
    COPILOT_PROVIDER_BASE_URL: `${MODEL_URL}/v1`,
    COPILOT_PROVIDER_API_KEY: "not-a-key",
    COPILOT_PROVIDER_WIRE_API: "completions",
    COPILOT_MODEL: "claude-sonnet-4.5",
  },
  settings: { ".copilot/settings.json": JSON.stringify({ banner: "never" }) },
  args: (prompt) => ["-p", prompt, "--allow-tool", "write", "--allow-tool", "shell"],
  list: ["plugin", "list"],
  events(move, root) {
    const edit = (change: Change): [string, object] =>
      "content" in change
        ? ["create", { path: join(root, change.path), file_text: change.content }]
        : ["edit", { path: join(root, change.path), old_str: change.from, new_str: change.to }];
    const calls = "text" in move ? [] : "shell" in move ? [copilotShell(move.shell)] : move.changes.map(edit);
    const tool_calls = calls.map(([name, input], index) => ({
      index,
      id: callId(),
      type: "function",
      function: { name, arguments: JSON.stringify(input) },
    }));
    const chunk = (choice: object) => ({
      id: "1",
      object: "chat.completion.chunk",
      choices: [{ index: 0, ...choice }],
    });
    return [
      chunk({ delta: { role: "assistant", ...("text" in move ? { content: move.text } : { tool_calls }) } }),
      chunk({ delta: {}, finish_reason: "text" in move ? "stop" : "tool_calls" }),
    ];
  },
};

/** With a GPT model, Copilot edits through patches. */
export const COPILOT_WITH_PATCHES: Dialect = {
  ...COPILOT,
  env: { ...COPILOT.env, COPILOT_PROVIDER_WIRE_API: "responses", COPILOT_MODEL: "gpt-5.5" },
  events: (move) => responseEvents(move, copilotShell),
};

export const GEMINI: Dialect = {
  host: "gemini",
  env: { GEMINI_API_KEY: "not-a-key", GOOGLE_GEMINI_BASE_URL: MODEL_URL },
  settings: {
    ".gemini/settings.json": JSON.stringify({
      security: { auth: { selectedType: "gemini-api-key" } },
      general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
      privacy: { usageStatisticsEnabled: false },
      telemetry: { enabled: false },
    }),
  },
  args: (prompt) => ["-m", "gemini-2.5-pro", "--approval-mode", "yolo", "-p", prompt],
  list: ["extensions", "list"],
  events(move) {
    const call = (name: string, args: object) => ({ functionCall: { name, args } });
    const edit = ({ path: file_path, ...change }: Change) =>
      "content" in change
        ? call("write_file", { file_path, content: change.content })
        : call("replace", { file_path, instruction: "Change it", old_string: change.from, new_string: change.to });
    const parts =
      "text" in move
        ? [move]
        : "shell" in move
          ? [call("run_shell_command", { command: move.shell })]
          : move.changes.map(edit);
    return [{ candidates: [{ content: { role: "model", parts }, finishReason: "STOP" }] }];
  },
};
