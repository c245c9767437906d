import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../cli/command-list.js";
import { addFiles, commitAll, folderWith, isWindows, runGit } from "../project/files/temporary-folder.js";
import { CLI, cliEnvironment, runCli } from "./run-cli.js";

const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
const read = (path: string) => readFileSync(join(REPOSITORY, path), "utf8");
const PAGES = ["README.md", ...readdirSync(join(REPOSITORY, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && existsSync(join(REPOSITORY, page)),
);

/** The project that examples speak of: fixtures/manual on a branch that added one `if` to `checkout`. */
function sampleProject() {
  const root = folderWith({ "coverage/lcov.info": "SF:src/cart.ts\nDA:10,1\nDA:21,1\nDA:27,0\nend_of_record\n" });
  cpSync(join(REPOSITORY, "fixtures/manual"), root, { recursive: true });
  const cart = read("fixtures/manual/src/cart.ts");
  addFiles(root, { "src/cart.ts": cart.replace(/.*"refund";\n/, "") });
  commitAll(root);
  runGit(root, "branch", "-M", "main");
  runGit(root, "tag", "v1.0.0");
  runGit(root, "update-ref", "refs/remotes/origin/main", "HEAD");
  runGit(root, "checkout", "-b", "feature");
  addFiles(root, { "src/cart.ts": cart });
  return commitAll(root);
}

function runLine(line: string, cwd: string) {
  const script = line.replace(/(?<=^|\| )(?:npx )?complexity-monitor(?= |$)/, '"$0" "$1"');
  return spawnSync("sh", ["-c", script, process.execPath, CLI], {
    cwd,
    env: cliEnvironment(),
    encoding: "utf8",
    input: "",
  });
}

function expectToWork(line: string) {
  const { status, stderr } = runLine(line, sampleProject());
  expect(status, `${line}\n${stderr}`).toBeOneOf([0, 1]);
  expect(stderr, line).not.toMatch(/^\s+at |^sh: /m);
}

function blocks(page: string, kinds: string) {
  return [...read(page).matchAll(new RegExp(`^\`\`\`(?:${kinds})\\n([^]*?)^\`\`\``, "gm"))].map(([, body]) => body!);
}

const isExample = (line: string) => /(?:^|\| )(?:npx )?complexity-monitor(?: |$)/.test(line);
const helpOf = (...command: string[]) => runCli(REPOSITORY, [...command, "--help"]).stdout;

describe.skipIf(isWindows)("examples", () => {
  const commands = PAGES.flatMap((page) =>
    blocks(page, "sh|bash|shell").flatMap((body) =>
      body
        .replaceAll("\\\n", "")
        .split("\n")
        .filter(isExample)
        .map((line) => [page, line]),
    ),
  );
  test.each(commands)("%s: %s", (_page, line) => {
    expect.hasAssertions();
    expectToWork(line!);
  });

  const sessions = PAGES.flatMap((page) =>
    blocks(page, "console").flatMap((body) =>
      [...body.matchAll(/^\$ (complexity-monitor .*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, line, shown]) => [
        page,
        line,
        shown,
      ]),
    ),
  );
  test.each(sessions)("%s shows what %s prints", (_page, line, shown) => {
    expect(runLine(line!, sampleProject()).stdout).toBe(shown);
  });

  test.each([[], ...Object.keys(COMMANDS).map((name) => [name])].map((command) => [command]))(
    "of %j --help",
    (command) => {
      const lines = helpOf(...command)
        .split("Examples:\n")[1]!
        .split("\n")
        .map((line) => line.trim())
        .filter(isExample);
      expect(lines).not.toEqual([]);
      lines.forEach(expectToWork);
    },
  );

  test.each(blocks("docs/library.md", "js").map((code, at) => [at + 1, code] as const))(
    "of the library: %i",
    (_at, code) => {
      const promised = [...code.matchAll(/^console\.log\(.*\/\/ (.*)$/gm)].map(([, line]) => `${line}\n`).join("");
      const options = { cwd: REPOSITORY, env: cliEnvironment(), encoding: "utf8", input: code } as const;
      expect(spawnSync(process.execPath, ["--input-type=module"], options)).toMatchObject({
        stdout: promised,
        stderr: "",
      });
    },
  );
});

test("the manual names every command, and every option of scan, check, baseline and trend", () => {
  const manual = read("docs/cli.md") + read("docs/ci.md");
  const flags = ["scan", "check", "baseline", "trend"].flatMap((name) =>
    helpOf(name).match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm)!,
  );
  expect([...Object.keys(COMMANDS), ...flags].filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});
