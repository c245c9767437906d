import { basename } from "node:path";
import { NO_TRANSCRIPT } from "../../monitor/session/tools.js";
import { checksum } from "../../project/hash.js";
import { possibleStateHomes, stateHome } from "../../project/state/home.js";
import type { Client, HookInput } from "../input.js";
import { HOSTS, type HostName } from "./host-list.js";
import type { Host, Json } from "./host.js";

/** How the hooks talk to the host of this name. It also moves the state to where all agents share it. */
export function clientFor(name: string): Client {
  if (!Object.hasOwn(HOSTS, name)) throw new Error(`unknown host '${name}'`);
  const host = HOSTS[name as HostName];
  process.env["CLAUDE_PLUGIN_DATA"] = sharedStateHome(process.env);
  return {
    translate: (input, json) => translate(host, input, json),
    adviceFields: host.adviceFields,
  };
}

function translate(host: Host, input: HookInput, json: Json): HookInput {
  const isBefore = input.eventName === host.events.beforeTool;
  const common = { ...input, projectFolder: host.projectFolder(json), transcriptPath: NO_TRANSCRIPT };
  if (!isBefore && input.eventName !== host.events.afterTool) return common;
  // Only Codex gives a call an id. The others repeat its input.
  const key = checksum(input.call.id ?? JSON.stringify([json.tool_name, json.tool_input]));
  return { ...common, watched: { key, isBefore, files: host.editedFiles(json) } };
}

/**
 * Agents can only tell their edits apart if they keep their state in one folder. Claude Code dictates its own, so the
 * others join it there, and use the user's cache folder where it has never run the plugin.
 */
function sharedStateHome(env: NodeJS.ProcessEnv): string {
  const withoutOwn = { ...env, CLAUDE_PLUGIN_DATA: "" };
  const cache = stateHome(withoutOwn);
  const claudes = possibleStateHomes(withoutOwn)
    .filter((home) => home !== cache)
    .sort();
  // `inline` is a plugin that was loaded with --plugin-dir, to try it.
  return claudes.find((home) => !basename(home).endsWith("-inline")) ?? claudes[0] ?? cache;
}
