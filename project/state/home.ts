import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { homeFolder } from "../files/paths.js";
import { shortHash } from "../hash.js";

const NAME = "complexity-monitor";

/** Where the state and the cache live: never in a project. */
export function stateHome(env: NodeJS.ProcessEnv = process.env): string {
  return env["CLAUDE_PLUGIN_DATA"] || join(userCacheFolder(env), NAME);
}

/** The hooks get their folder from Claude Code and a terminal does not, so readers look in each possible one. */
export function possibleStateHomes(env: NodeJS.ProcessEnv = process.env): string[] {
  const data = join(env["CLAUDE_CONFIG_DIR"] || join(homeFolder(), ".claude"), "plugins", "data");
  const installed = namesIn(data).filter((name) => name.startsWith(NAME));
  return [...new Set([stateHome(env), ...installed.map((name) => join(data, name))])];
}

/** `root` is a real path. Its hash keeps two projects with one folder name apart. */
export function projectFolder(root: string, home: string = stateHome()): string {
  return join(home, "projects", folderName(basename(root), root));
}

/** A safe file name that people can recognise and that is unique to `identity`. */
export function folderName(label: string, identity: string): string {
  return `${label.replace(/[^\w-]/g, "_").slice(0, 40)}-${shortHash(identity)}`;
}

/** Empty for a folder that is missing or unreadable. */
export function namesIn(folder: string): string[] {
  try {
    return existsSync(folder) ? readdirSync(folder) : [];
  } catch {
    return [];
  }
}

function userCacheFolder(env: NodeJS.ProcessEnv): string {
  if (env["XDG_CACHE_HOME"]) return env["XDG_CACHE_HOME"];
  if (process.platform === "win32") return env["LOCALAPPDATA"] || join(homeFolder(), "AppData", "Local");
  return process.platform === "darwin" ? join(homeFolder(), "Library", "Caches") : join(homeFolder(), ".cache");
}
