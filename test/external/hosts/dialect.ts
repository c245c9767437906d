/** Where each client finds the scripted model, within its own network namespace. */
export const MODEL_PORT = 8123;
export const MODEL_URL = `http://127.0.0.1:${MODEL_PORT}`;

/** A new file, or a change of whole lines. */
export type Change = { path: string; content: string } | { path: string; from: string; to: string };

/** One answer of the model. Several changes are one patch, or one batch of calls where the host has no patches. */
export type Move = { changes: Change[] } | { shell: string } | { text: string };

/** What it takes to run one host's real client against a scripted model. */
export interface Dialect {
  host: "codex" | "copilot" | "gemini";
  env: Record<string, string>;
  /** The user's settings, by path from the home folder. */
  settings: Record<string, string>;
  args: (prompt: string) => string[];
  /** Lists the plugins that are installed. */
  list: string[];
  /** The server-sent events of one answer. */
  events: (move: Move, root: string) => object[];
}

export const callId = () => `call_${crypto.randomUUID().replaceAll("-", "")}`;

export function patchOf(changes: Change[]) {
  const marked = (mark: string, text: string) => text.replace(/^(?=.*\n)/gm, mark);
  const parts = changes.map((change) =>
    "content" in change
      ? `*** Add File: ${change.path}\n${marked("+", change.content)}`
      : `*** Update File: ${change.path}\n@@\n${marked("-", change.from)}${marked("+", change.to)}`,
  );
  return `*** Begin Patch\n${parts.join("")}*** End Patch\n`;
}
