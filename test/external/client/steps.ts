/** One answer of the scripted model: a tool call, or text that ends its turn. */
export type Answer = { tool: string; input: object; mayFail?: boolean } | { text: string };

/** A function runs while the model is "thinking". If it returns nothing, the next step answers. */
export type Step = Answer | ((thinking: Thinking) => Promise<Answer | void> | Answer | void);

export interface Thinking {
  /** The request that is being answered. */
  request: ModelRequest;
  /** Resolves once the async hook of every edit and command so far has ended. */
  editHooksEnded: () => Promise<void>;
}

export interface ModelRequest {
  system?: unknown;
  tools?: { name: string }[];
  messages: { role: string; content: string | Record<string, any>[] }[];
}

export const read = (path: string) => ({ tool: "Read", input: { file_path: path } });
export const write = (path: string, content: string) => ({ tool: "Write", input: { file_path: path, content } });
export const bash = (command: string) => ({ tool: "Bash", input: { command } });
export const say = (text: string) => ({ text });

/** The client wants an existing file to be read first. */
export const edit = (path: string, from: string, to: string) => ({
  tool: "Edit",
  input: { file_path: path, old_string: from, new_string: to },
});

export const appendWithBash = (path: string, text: string) => bash(`cat >> '${path}' <<'END'\n${text}END`);

/** Lets the asynchronous hooks end, as they would while a real model thinks. */
export const hearHooks: Step[] = [({ editHooksEnded }) => editHooksEnded()];

export const inBackground = (command: string) => ({ tool: "Bash", input: { command, run_in_background: true } });

/** Hands `prompt` to a subagent. */
export const delegate = (prompt: string, more: object = {}) => ({
  tool: "Agent",
  input: { description: "Do a part", prompt, subagent_type: "general-purpose", run_in_background: false, ...more },
});
