import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { commitAll, folderWith } from "../project/files/temporary-folder.js";

export const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** An environment with a cache of its own, and with nothing that turns colour on or names another repository. */
export function cliEnvironment(extra: NodeJS.ProcessEnv = {}) {
  const kept = Object.entries(process.env).filter(([name]) => !/^(?:GIT_|(?:NO|FORCE)_COLOR$|COMPLEXITY_)/.test(name));
  return { ...Object.fromEntries(kept), CLAUDE_PLUGIN_DATA: folderWith(), ...extra };
}

/** Runs the built CLI in `cwd`. Call it inside a test. */
export function runCli(
  cwd: string,
  args: string[],
  options: { input?: string | Buffer; env?: NodeJS.ProcessEnv } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    input: options.input ?? "",
    env: cliEnvironment(options.env),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr };
}

/** A miniature project, committed to git and removed when the test ends. */
export function projectWith(files: Record<string, string | Buffer>) {
  const root = commitAll(folderWith(files));
  return {
    root,
    run: (...args: string[]) => runCli(root, args),
    json: (...args: string[]) => JSON.parse(runCli(root, [...args, "--format", "json"]).stdout),
  };
}

/** A JavaScript function of `cyclomatic + 2` lines, whose cognitive complexity is one less than its cyclomatic. */
export function branchy(name: string, cyclomatic: number, parameter = `${name}Input`) {
  const branches = Array.from(
    { length: cyclomatic - 1 },
    (_, at) => `  if (${parameter} === ${at}) return ${parameter}.v${at};\n`,
  );
  return `function ${name}(${parameter}) {\n${branches.join("")}  return null;\n}\n`;
}

/** Of another shape than `branchy`'s, so that it is not taken for one of those under a new name. */
export function unlikeBranchy(name: string, cyclomatic: number) {
  const loops = Array.from({ length: cyclomatic - 1 }, (_, at) => `  while (busy${at}()) wait${at}();\n`);
  return `function ${name}() {\n${loops.join("")}}\n`;
}

const READ_SPY = `const fs = require("fs"), { readFileSync } = fs, read = [];
fs.readFileSync = (path, ...rest) => (read.push(String(path)), readFileSync(path, ...rest));
process.on("exit", () => fs.writeFileSync("loaded", read.filter((path) => /\\.cjs$/.test(path)).join("\\n")));`;

/** The text of every bundle that a successful run loads. */
export function codeLoadedBy(files: Record<string, string>, ...args: string[]) {
  const root = folderWith({ ...files, "spy.txt": READ_SPY });
  const { status, stderr } = runCli(root, args, { env: { NODE_OPTIONS: "--require ./spy.txt" } });
  if (status !== 0) throw new Error(stderr);
  const paths = readFileSync(join(root, "loaded"), "utf8").split("\n");
  return paths.map((path) => readFileSync(path, "utf8")).join("");
}
