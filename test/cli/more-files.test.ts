import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { languageForFile } from "../../analyzers/registry.js";
import { CONFIG_PATH } from "../../project/config/load.js";
import { addFiles, runGit } from "../project/files/temporary-folder.js";
import { Agent, configFile, LOG } from "../scripts/agent.js";
import { branchy, projectWith, unlikeBranchy } from "./run-cli.js";

const script = (code: string) => `#!/usr/bin/env node\n${code}`;
const MAPPING = { languages: { ".jsm": "javascript" } };

test.each([
  ["bin/a", "#!/bin/sh -e", "bash"],
  ["bin/a", "#! /usr/bin/python3.12\r", "python"],
  ["v1.2/a", "#!/usr/bin/env -S NODE_ENV=test node --no-warnings", "javascript"],
  ["a", "#!/usr/bin/env -S uv run --script", "python"],
  ["a.cgi", "#!/usr/bin/ruby", "ruby"],
  ["a.module", "<?php", "php"],
  ["Rakefile", "", "ruby"],
  ["a.HXX", "", "cpp"],
  ["a", "#!/usr/bin/perl", undefined],
  ["a", "#!/usr/bin/env fish", undefined],
  ["a", "#!/usr/bin/make -f", undefined],
  ["a.inc", "mov ax, 1", undefined],
  ["a.txt", "#!/bin/sh", undefined],
  ["README.ru", "", undefined],
])("%s that starts with %j is %s", (path, line, id) => expect(languageForFile(path, `${line}\n`)?.id).toBe(id));

test("scripts and mapped extensions reach every command", () => {
  const files = (cyclomatic: number) => ({
    "bin/tool": script(branchy("same", cyclomatic)),
    "lib/a.jsm": branchy("same", cyclomatic),
  });
  const { root, run, json } = projectWith({ ...files(11), LICENSE: "free", [CONFIG_PATH]: JSON.stringify(MAPPING) });
  addFiles(root, files(12));
  expect(json("scan")).toMatchObject({ files: [{ path: "bin/tool" }, { path: "lib/a.jsm" }], skipped: [] });
  expect(json("check", "--since", "HEAD").findings).toMatchObject([{ before: 11 }, { before: 11 }]);
  expect(json("clones").groups[0].instances.map(({ path }: any) => path)).toEqual(["bin/tool", "lib/a.jsm"]);
  for (const path of Object.keys(files(0))) expect(json("explain", path).functions[0].cyclomatic).toBe(12);
  addFiles(root, { [CONFIG_PATH]: '{"languages": {"jsm": "typescript"}}' });
  expect(run("doctor", "lib/a.jsm").stdout).toContain("measured as typescript");
  expect(json("scan", "lib").files[0].language).toBe("typescript");
});

test("the hooks measure scripts and mapped extensions, and no installed package", () => {
  const agent = Agent.in({ "a.js": "", ...configFile({ ...MAPPING, feedback: "enforce" }) });
  agent.prompt();
  addFiles(agent.root, {
    "bin/tool": script(branchy("tool", 30)),
    "a.jsm": unlikeBranchy("mapped", 30),
    "env/pyvenv.cfg": "",
    "env/bin/pip": script(branchy("installed", 30)),
  });
  const told = JSON.stringify(agent.stop()) + readFileSync(join(agent.root, LOG), "utf8");
  expect(["bin/tool", "a.jsm", "env/bin"].map((path) => told.split(path).length > 2)).toEqual([true, true, false]);
  expect(told).not.toContain("installed");
});

test("a session that gives a package a looser config is reported", () => {
  const agent = Agent.in({ "web/a.js": "", ...configFile({ feedback: "enforce" }) });
  agent.prompt();
  addFiles(agent.root, { [`web/${CONFIG_PATH}`]: '{"thresholds": {"nesting": 9}}' });
  expect(JSON.stringify(agent.stop())).toMatch(/loosened the config: nesting 4 → 9 in .*web/);
});

test("scan names the folders that it left out, and check the changed files", () => {
  const { root, run } = projectWith({ "a.js": "", "dist/a.js": "" });
  expect(run("scan").stderr).toContain("left out dist/, which holds build output");
  addFiles(root, { "a.js": "a()", "dist/a.js": "a()", "a_pb2.py": "", "notes.md": "", "node_modules/a/a.js": "" });
  runGit(root, "add", "a.js", "dist", "a_pb2.py", "notes.md");
  for (const flags of [["--since", "HEAD"], ["--staged"]]) {
    const { status, stderr } = run("check", "--strict", ...flags);
    expect([status, stderr.match(/\S+(?=: not measured)/g)]).toEqual([0, ["a_pb2.py", "dist/a.js"]]);
  }
});

test("a baseline of 2.0.0 fails nothing that 2.0.0 did not judge, until it is written again", () => {
  const { root, run } = projectWith({
    ".complexity-baseline.json": '{"schemaVersion": 1, "entries": []}',
    "src/adapter/out/a.js": branchy("a", 12),
    "bin/tool": script(unlikeBranchy("tool", 12)),
    "broken.hxx": "int f( {{{ ) ]",
    "web/a.js": branchy("web", 4),
    [`web/${CONFIG_PATH}`]: '{"thresholds": {"cyclomaticComplexity": 3}}',
  });
  expect(run("check", "--strict")).toMatchObject({ status: 0, stderr: expect.stringContaining("passed over 4 files") });
  addFiles(root, { "old.js": branchy("old", 11, "x") });
  expect(run("check").stdout).toMatch(/^old\.js[^\n]*\n$/);
  expect(run("baseline")).toMatchObject({ status: 1, stdout: expect.stringContaining("3 findings accepted, 3 newly") });
  addFiles(root, { "old.js": "", "src/adapter/out/b.js": unlikeBranchy("b", 13) });
  expect(run("check")).toMatchObject({ status: 1, stderr: expect.not.stringContaining("passed over") });
});
