import { join } from "node:path";
import { loadConfig } from "./config/load.js";
import { createOrMigrate, type ConfigOutcome } from "./config/migrate.js";
import { entriesIn } from "./files/entries.js";
import { isGitIgnored } from "./git/ignored.js";
import { createFolderFilter, createSelection } from "./selection/selection.js";

/** Brings the project's config up to this version, or creates one if the project has code. Never throws. */
export function ensureConfig(root: string): ConfigOutcome {
  return createOrMigrate(root, () => hasCode(root));
}

/** Searches level by level and stops at the first file, which in most projects is within a few folders. */
function hasCode(root: string): boolean {
  const { config } = loadConfig(root);
  const [whySkipped, mayHoldFiles] = [createSelection(config), createFolderFilter(config)];
  const prefixes = [""];
  for (const prefix of prefixes) {
    const entries = prefix !== "" && isGitIgnored(root, prefix) ? [] : entriesIn(join(root, prefix));
    const files = entries.filter((entry) => entry.isFile()).map(({ name }) => prefix + name);
    if (files.some((path) => !whySkipped(path) && !isGitIgnored(root, path))) return true;
    const folders = entries.filter((entry) => entry.isDirectory() && mayHoldFiles(prefix + entry.name));
    for (const { name } of folders) prefixes.push(`${prefix}${name}/`);
  }
  return false;
}
