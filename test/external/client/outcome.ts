import type { ModelRequest } from "./steps.js";

/** What one run of the client came to. `stdout` is its `stream-json` output. */
export function outcomeOf(stdout: string, requests: ModelRequest[]) {
  const events: Record<string, any>[] = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const hooks = events.filter(({ subtype }) => subtype === "hook_response");
  const init = events.find(({ subtype }) => subtype === "init")!;
  return {
    events,
    requests,
    /** The client's account of its plugins, tools, skills and MCP servers. */
    init,
    sessionId: init["session_id"] as string,
    /** The hooks that the client reported on, by event. */
    hookEvents: hooks.map((hook) => hook["hook_event"] as string),
    hookErrors: hooks.filter(isHookError).map((hook) => JSON.stringify(hook)),
    /** What each Stop decided. */
    stops: hooks.flatMap(({ hook_event, stdout }) =>
      hook_event === "Stop" ? (stdout.includes('"decision":"block"') ? "blocked" : "passed") : [],
    ),
    /** What the hooks showed to the user. */
    notices: hooks.flatMap(({ stdout }) => (stdout.trim() ? (JSON.parse(stdout).systemMessage ?? []) : [])) as string[],
    /** Each message of ours that the conversation holds at its end. */
    told: toldIn(requests.at(-1)),
  };
}

/** The client kills an async hook that outlives the run, which is no error. */
function isHookError({ outcome, stderr, hook_event }: Record<string, any>) {
  return (
    Boolean(stderr) || !(outcome === "success" || (outcome === "cancelled" && hook_event.startsWith("PostToolUse")))
  );
}

/** Each message of ours in a request, from its opening words to the end of the text that holds it. */
export function toldIn(request: ModelRequest | undefined) {
  return textsIn([request?.system, request?.messages]).flatMap((text) =>
    text.split(/(?=complexity-monitor: )/).filter((part) => part.startsWith("complexity-monitor: ")),
  );
}

export function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
