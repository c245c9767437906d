// Our lines in .git/info/exclude, the list of ignored files that is never committed and that all worktrees share.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { MAX_FILE_BYTES, readBytes } from "../files/read-source.js";
import { statsOf } from "../files/stamp.js";
import { writeAtomic } from "../files/write-atomic.js";
import { commonGitFolder } from "./repository.js";

/**
 * Makes `paths` the files that are excluded for the project in `folder`; all are relative to the repository's `top`.
 * Each gets a comment line above it, by which we know it again. Every other byte of the file stays as it is.
 */
export function setExcluded(top: string, folder: string, paths: readonly string[]): void {
  const gitFolder = commonGitFolder(top);
  const file = join(gitFolder, "info", "exclude");
  // A link may lead to a list that other repositories use too.
  if (statsOf(file)?.isFile() === false || !existsSync(join(gitFolder, "HEAD"))) return;
  const bytes = readBytes(file, MAX_FILE_BYTES);
  if ("skipped" in bytes && !bytes.missing) return;
  const lines = "skipped" in bytes ? [] : (bytes.toString("latin1").match(/[^\n]*\n|[^\n]+/g) ?? []);
  const comment = asBytes(
    `# Added by complexity-monitor for ${JSON.stringify(`/${folder}`)}; see hideFromGit in its config.`,
  );
  const isComment = (at: number): boolean => lines[at]?.trimEnd() === comment;
  const isPattern = (at: number): boolean => isComment(at - 1) && lines[at]!.startsWith("/");
  const wanted = paths.filter((path) => !/[\r\n]/.test(path)).map((path) => asBytes(patternFor(path)));
  const present = lines.filter((_, at) => isPattern(at)).map((line) => line.replace(/\r?\n$/, ""));
  if (present.join("\n") === wanted.join("\n")) return;
  const others = lines.filter((_, at) => !isComment(at) && !isPattern(at)).join("");
  const gap = others === "" || others.endsWith("\n") ? "" : "\n";
  const ours = wanted.map((pattern) => `${comment}\n${pattern}\n`).join("");
  writeAtomic(file, Buffer.from(others + gap + ours, "latin1"));
}

/** Matches that one path, whatever characters it has. */
function patternFor(path: string): string {
  return `/${path.replace(/[\\*?[\]]| $/g, "\\$&")}`;
}

/** One character for each byte of UTF-8, as the file is read here. */
function asBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}
