// What `install` gives a host: its manifests and hooks, and a copy of the program. The npm package itself may be in
// npx's cache or in one project, and be gone tomorrow.
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { homeFolder } from "../../../project/files/paths.js";
import { UserError } from "../../../project/user-error.js";
import { HOSTS, type HostName } from "../../../scripts/hosts/host-list.js";
import type { Moment } from "../../../scripts/hosts/host.js";
import { SETUPS } from "./setups.js";

declare const BUNDLE_DIRECTORY: string;

const IS_WINDOWS = process.platform === "win32";

const HOOKS: Record<Moment, [script: string, seconds: number]> = {
  sessionStart: ["init-config", 60],
  prompt: ["begin-turn", 10],
  beforeTool: ["check-complexity", 15],
  afterTool: ["check-complexity", 15],
  stop: ["finalize-session", 10],
  // Codex allows no more.
  sessionEnd: ["finalize-session", 3],
};

/** Not in the cache folder, which people clear. */
export function folderFor(host: HostName): string {
  const given = process.env["XDG_DATA_HOME"] || (IS_WINDOWS && process.env["LOCALAPPDATA"]);
  return join(given || join(homeFolder(), ".local", "share"), "complexity-monitor-plugins", host);
}

/** The part that the host is given, and may copy. */
export function pluginIn(folder: string): string {
  return join(folder, "plugin");
}

/** Fills a folder beside it first, so that a session that is running never meets half a copy. */
export function writePlugin(host: HostName): void {
  const folder = folderFor(host);
  const [fresh, old] = [`${folder}.${process.pid}`, `${folder}.${process.pid}.old`];
  try {
    fill(fresh, { ...SETUPS[host].manifests, "hooks/hooks.json": { hooks: hooksFor(host) } });
    if (existsSync(folder)) renameSync(folder, old);
    renameSync(fresh, folder);
  } catch (error) {
    const { code = String(error) } = error as NodeJS.ErrnoException;
    throw new UserError(`cannot write '${folder}' (${code})`, "check the folder and the disk, or set XDG_DATA_HOME");
  } finally {
    for (const leftover of [fresh, old].filter(existsSync)) rmSync(leftover, { recursive: true, force: true });
  }
}

function fill(folder: string, files: Record<string, object>): void {
  for (const [path, content] of Object.entries(files)) {
    const target = join(pluginIn(folder), path);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, `${JSON.stringify(content, undefined, 2)}\n`);
  }
  for (const part of ["dist", "hooks/launch.cjs", "hooks/first-start.cjs", "hooks/run.sh"])
    cpSync(join(BUNDLE_DIRECTORY, "..", part), join(folder, part), { recursive: true, dereference: true });
}

function hooksFor(host: HostName): object {
  const { events, matchers, perSecond } = HOSTS[host];
  const matcherOf: Partial<Record<string, string>> = matchers;
  const entries = Object.entries(HOOKS).map(([moment, [script, seconds]]) => {
    const hook = {
      type: "command",
      command: `${launcher(host)} ${script} --host ${host}`,
      timeout: seconds * perSecond,
    };
    return [events[moment as Moment], [{ matcher: matcherOf[moment], hooks: [hook] }]];
  });
  return Object.fromEntries(entries);
}

function launcher(host: HostName): string {
  const hooks = join(folderFor(host), "hooks");
  if (IS_WINDOWS) return `node "${hooks.replaceAll("\\", "/")}/launch.cjs"`;
  return `/bin/sh '${hooks.replaceAll("'", "'\\''")}/run.sh'`;
}
