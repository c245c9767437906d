import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { branchy, CLI, cliEnvironment } from "../../cli/run-cli.js";
import { folderWith } from "../../project/files/temporary-folder.js";
import { copyOfDist, withoutCompiler } from "./saved-code.js";

const NO_CRYPTO = `process.on("exit", () => process.moduleLoadList.includes("NativeModule crypto") && console.log("crypto"));`;

function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
}

/** The cyclomatic complexity of a function that has 7, or what went wrong. */
function scan(dist: string, options: string[] = [], env = cliEnvironment()) {
  const args = [...options, join(dist, "cli.cjs"), "scan", "--format", "json"];
  const cwd = folderWith({ "a.js": branchy("a", 7) });
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  return stderr || JSON.parse(stdout).files[0].functions[0].cyclomatic;
}

// Later versions of Node compile as usual.
describe.skipIf(Number.parseInt(process.versions.node) > 24)("saved machine code", () => {
  test("spares a scan all compiling", () => {
    expect(scan(dirname(CLI), ["--require", withoutCompiler()])).toBe(7);
  });

  test("spares the edit hook that, and loading node:crypto", () => {
    const text = branchy("a", 200);
    const cwd = folderWith({ "a.js": text, "spy.txt": NO_CRYPTO });
    const env = cliEnvironment({ CLAUDE_PROJECT_DIR: cwd });
    const args = ["--require", withoutCompiler(), "--require", "./spy.txt", join(dirname(CLI), "check-complexity.cjs")];
    const input = JSON.stringify({ session_id: "s", tool_input: { file_path: "a.js" } });
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, input, encoding: "utf8" });
    expect(stdout + stderr).toBe("");
    const stored = filesIn(env.CLAUDE_PLUGIN_DATA).map((path) => basename(path));
    expect(stored).toContain(createHash("sha256").update(text).digest("hex").slice(0, 32));
    expect(stored).toContain("cache");
    expect(stored).not.toContain("errors.log");
  });

  test.each([
    ["a flag of V8's", ["--no-wasm-stack-checks"]],
    ["no trap handler", ["--disable-wasm-trap-handler"]],
  ])("is not used with %s", (_, flags) => {
    expect(scan(dirname(CLI), [...flags, "--require", withoutCompiler()])).toContain("a module was compiled");
    expect(scan(dirname(CLI), flags)).toBe(7);
  });

  test.each<[string, (bytes: Buffer) => Uint8Array | undefined]>([
    ["missing", () => undefined],
    ["empty", () => new Uint8Array()],
    ["cut short", (bytes) => bytes.subarray(0, bytes.length / 2)],
    ["all zeros", (bytes) => bytes.fill(0)],
    ["of another V8", (bytes) => bytes.fill(1, 4, 12)],
  ])("that is %s is passed over", (_, damage) => {
    const dist = copyOfDist({ withCodeCache: true });
    for (const kind of [/javascript\.wasm/, /\.wasm/, /natives/]) {
      const paths = filesIn(join(dist, "code-cache")).filter((path) => kind.test(basename(path)));
      expect(paths).not.toEqual([]);
      for (const path of paths) {
        const damaged = damage(readFileSync(path));
        if (damaged) writeFileSync(path, damaged);
        else rmSync(path);
      }
      expect(scan(dist), `${kind}`).toBe(7);
    }
  });
});

test("the library turns on no syntax in its host, even with worker threads", () => {
  const files = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`${at}.js`, branchy(`f${at}`, 500)]));
  const program = `require(${JSON.stringify(join(dirname(CLI), "index.cjs"))}).analyzeProject(".").then(({ files }) => {
    try { new Function("%IsSmi(1)"); } catch (error) { console.log(files.length + " " + error.name); }
  });`;
  const options = { cwd: folderWith(files), env: cliEnvironment(), encoding: "utf8" } as const;
  expect(spawnSync(process.execPath, ["-e", program], options).stdout).toBe("100 SyntaxError\n");
});
