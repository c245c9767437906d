import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Config } from "./config/schema.js";
import { CONFIG_PATH } from "./config/load.js";
import { homeFolder, pathWithin, realPath } from "./files/paths.js";
import { hasRepository } from "./git/repository.js";

export interface Project {
  /** A real path. */
  root: string;
  config: Config;
}

/** A filesystem root, the home folder, or a plain folder above it: too wide to be a project. `folder` is a real path. */
export function isTooWide(folder: string): boolean {
  const wayToHome = pathWithin(folder, realPath(homeFolder()));
  // A sandbox may keep its home folder within the project.
  return dirname(folder) === folder || wayToHome === "" || (wayToHome !== undefined && !isMarkedAsProject(folder));
}

function isMarkedAsProject(folder: string): boolean {
  return existsSync(join(folder, CONFIG_PATH)) || hasRepository(folder);
}

/** The nearest folder from `start` upwards that has our config or a `.git`; else `start`. A real path. */
export function findProjectRoot(start: string): string {
  const first = realPath(start);
  for (let folder = first; !isTooWide(folder); folder = dirname(folder)) {
    if (isMarkedAsProject(folder)) return folder;
  }
  return first;
}
