import { chmodSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, isWindows } from "../../project/files/temporary-folder.js";
import { runCli } from "../run-cli.js";

/** A machine whose only program is this `codex`, if there is one. test/external/hosts has the real clients. */
function machineWith(codex?: string) {
  const bin = folderWith(codex === undefined ? {} : { codex: `#!/bin/sh\n${codex}\n` });
  if (codex !== undefined) chmodSync(join(bin, "codex"), 0o755);
  const data = folderWith();
  const run = (...args: string[]) => runCli(data, args, { env: { PATH: bin, XDG_DATA_HOME: data } });
  return { data, run, copy: join(data, "complexity-monitor-plugins/codex") };
}

test.each(["install", "uninstall"])("%s names a host that is missing or unknown, and writes nothing", (command) => {
  const { data, run } = machineWith();
  expect(run(command, "gemini")).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(
      /Gemini CLI was not found: there is no 'gemini' on the PATH; .*@google\/gemini-cli\n$/,
    ),
  });
  expect(run(command, "codx")).toMatchObject({ status: 2, stderr: expect.stringContaining("did you mean 'codex'") });
  expect(run(command, "claude")).toMatchObject({ status: 2, stderr: expect.stringContaining("'claude plugin'") });
  expect(run(command, "codex", "--dry-run")).toMatchObject({ status: 0, stdout: expect.stringContaining("Would run") });
  expect(readdirSync(data)).toEqual([]);
});

test.skipIf(isWindows)("a host that refuses is quoted, and keeps the copy that its hooks may need", () => {
  const { run, copy } = machineWith("echo 'config.toml is broken' >&2; exit 1");
  for (const command of ["install", "uninstall"]) {
    const { status, stdout, stderr } = run(command, "codex");
    expect(status).toBe(2);
    expect(stdout).not.toContain("The plugin is");
    expect(stderr).toMatch(/'codex plugin .*' failed \(config.toml is broken\)/);
  }
  expect(existsSync(join(copy, "dist/init-config.cjs"))).toBe(true);
});

test.skipIf(isWindows)("a folder that cannot be written is named", () => {
  const bin = folderWith({ codex: "", file: "" });
  chmodSync(join(bin, "codex"), 0o755);
  const { status, stderr } = runCli(bin, ["install", "codex"], {
    env: { PATH: bin, XDG_DATA_HOME: join(bin, "file") },
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/cannot write '.*codex' \(ENOTDIR\)/);
});
