import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { languageForPath } from "../../analyzers/registry.js";
import { whyNotHandWritten } from "../../project/selection/hand-written.js";
import { fetchPackage } from "../../test/external/accuracy/fetch.js";

export type Files = Record<string, string>;

const base = realpathSync(mkdtempSync(join(tmpdir(), "complexity-bench-")));
process.on("exit", () => rmSync(base, { recursive: true, force: true }));

export function newFolder(files: Files = {}): string {
  const folder = mkdtempSync(join(base, "f"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export function emptyFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

export function git(cwd: string, args: string[], input = ""): void {
  execFileSync("git", ["-c", "user.name=bench", "-c", "user.email=bench@example.com", "-c", "gc.auto=0", ...args], {
    cwd,
    input,
    stdio: "pipe",
  });
}

export function committed(folder: string): string {
  git(folder, ["init"]);
  git(folder, ["add", "-A"]);
  git(folder, ["commit", "-m", "files"]);
  return folder;
}

/** The hand-written files of one language below a folder, by relative path. */
export function sourcesIn(folder: string, language: string): Files {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile() && languageForPath(entry.name)?.id === language);
  const files = paths.map(({ parentPath, name }) => join(parentPath, name)).sort();
  const texts = files.map((path) => [relative(folder, path), readFileSync(path, "utf8")] as const);
  return Object.fromEntries(texts.filter(([path, text]) => !whyNotHandWritten(path, text)));
}

/** About 4 MB. */
export function realJavaScript(): Files {
  return sourcesIn(join(fetchPackage({ source: "npm", package: "webpack", version: "5.97.1" }), "lib"), "javascript");
}

/** Each copy has a last line of its own, so that the cache cannot answer for it. */
export function copies(files: readonly [string, string][], count: number, folder: string): Files {
  const copy = (at: number): [string, string] => {
    const [path, text] = files[at % files.length]!;
    return [`${folder}${Math.floor(at / files.length)}/${path}`, `${text}// ${at}\n`];
  };
  return Object.fromEntries(Array.from({ length: count }, (_, at) => copy(at)));
}
