import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

// Every test with a project imports this file, and none of them may see the personal config of whoever runs it.
process.env.XDG_CONFIG_HOME = join(tmpdir(), `complexity test without a personal config ${process.pid}`);

export const isWindows = process.platform === "win32";

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "complexity test ")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  addFiles(folder, files);
  return folder;
}

export function addFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export function runGit(folder: string, ...args: string[]) {
  const settings = [
    "user.name=test",
    "user.email=test@example.com",
    "commit.gpgsign=false",
    "protocol.file.allow=always",
  ];
  execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd: folder, stdio: "pipe" });
}

export function commitAll(folder: string) {
  runGit(folder, "init");
  runGit(folder, "add", "-A");
  runGit(folder, "commit", "-m", "files");
  return folder;
}
