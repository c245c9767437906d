import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "../command.js";
import { fetchPackage, type Package } from "../fetch.js";

export interface Subject extends Package {
  /** The subfolder of the package that is the project's root. */
  root?: string;
}

const CLI = fileURLToPath(new URL("../../../../dist/cli.cjs", import.meta.url));
const NODE_TOOLS = ["madge@8.0.0", "knip@5.63.1", "typescript@5.6.3", "@types/node@20.19.43"];

export const VULTURE: Package = { source: "apt", package: "vulture" };

export function npm(name: string, version: string, root = ""): Subject {
  return { source: "npm", package: name, version, root };
}

export function debianPython(name: string): Subject {
  return { source: "apt", package: name, root: "usr/lib/python3/dist-packages" };
}

export function rootOf(subject: Subject): string {
  return join(fetchPackage(subject), subject.root ?? "");
}

/** The JSON of one of our commands. */
export function ours<Result>(command: string, root: string): Result {
  return JSON.parse(run(process.execPath, [CLI, command, "--root", root, "--format", "json"])) as Result;
}

/** The script of madge or knip. They are installed once, beside the corpora, since nothing else needs them. */
export function nodeTool(script: string): string {
  const folder = join(dirname(fetchPackage(VULTURE)), "structure-tools");
  const path = join(folder, "node_modules", script);
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  run("npm", ["install", "--prefix", folder, "--ignore-scripts", "--no-audit", "--no-fund", ...NODE_TOOLS]);
  return path;
}
