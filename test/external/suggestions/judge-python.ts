// Applies extractions to modules of Python's standard library, and runs each module's own tests.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fetchPackage } from "../accuracy/fetch.js";
import { culprits, extractionsOf, movedCode, replaced, type Extraction } from "./extractions.js";
import { share } from "./packages.js";

const MODULES = `argparse configparser difflib textwrap optparse pprint plistlib ipaddress shlex csv gettext calendar
  fractions _strptime pickletools netrc getopt fnmatch quopri cmd dataclasses wave mimetypes pstats`.split(/\s+/);

function libraryOf(name: string) {
  return join(fetchPackage({ source: "apt", package: name }), "usr/lib/python3.11");
}

export async function judgePython() {
  const work = mkdtempSync(join(tmpdir(), "suggestions-"));
  const libraries = ["libpython3.11-stdlib", "libpython3.11-minimal"].map(libraryOf);
  for (const library of [libraries[0]!, libraryOf("libpython3.11-testsuite")])
    cpSync(join(library, "test"), join(work, "test"), { recursive: true });
  const totals = { applied: 0, reached: 0, failed: 0 };
  for (const module of MODULES) {
    const path = libraries.map((library) => join(library, `${module}.py`)).find(existsSync)!;
    const text = readFileSync(path, "utf8");
    const test = (applied: Extraction[]) => runTests(work, module, apply(text, applied));
    const before = test([]);
    for (const round of await extractionsOf([{ path, text }])) {
      rmSync(join(work, "reached"), { force: true });
      const failed = culprits(round, (applied) => ((after) => (after === before ? undefined : after))(test(applied)));
      const reached = existsSync(join(work, "reached")) ? readFileSync(join(work, "reached"), "utf8").split(" ") : [];
      totals.applied += round.length;
      totals.reached += round.filter((each) => reached.includes(String(each.id)) || failed.includes(each)).length;
      totals.failed += failed.length;
    }
    rmSync(join(work, `${module}.py`));
  }
  rmSync(work, { recursive: true });
  console.log(
    `python: ${totals.applied} applied; of those that the tests reach, ${share(totals.reached - totals.failed, totals.reached)} hold`,
  );
}

/** The names of the tests that fail, and the number that ran. */
function runTests(work: string, module: string, text: string) {
  writeFileSync(join(work, `${module}.py`), text);
  const tests = `test.test_${module.replace(/^_/, "")}`;
  const env = { ...process.env, PYTHONPATH: work, REACHED: join(work, "reached") };
  rmSync(join(work, "__pycache__"), { recursive: true, force: true });
  const { stderr } = spawnSync("/usr/bin/python3", ["-m", "unittest", tests], {
    cwd: work,
    env,
    encoding: "utf8",
    timeout: 300_000,
  });
  return (stderr.match(/^(?:ERROR|FAIL): .*|^Ran \d+|^\w+Error\b/gm) ?? [stderr]).join("\n");
}

const RECORDER = `def _reach(id, seen=set(), open=open, path=__import__("os").environ["REACHED"]):
    if id not in seen:
        seen.add(id)
        with open(path, "a") as file: file.write(f"{id} ")
`;

/** The new functions stand at the top level, where they can see none of their callers' variables. */
function apply(text: string, extractions: Extraction[]) {
  const calls = extractions.map((each) => ({ ...each, text: call(each, indentOf(text, each)) }));
  const top = text.search(/^(?:def \w+\(|class \w+[(:]|@\w)/m);
  const definitions = RECORDER + extractions.map((each) => definition(text, each)).join("");
  return replaced(text, [...calls, { start: top, end: top, text: definitions }]);
}

function indentOf(text: string, { start }: Extraction) {
  return text.slice(text.lastIndexOf("\n", start) + 1, start);
}

function definition(text: string, extraction: Extraction) {
  const { id, inputs, outputs, jumps, returnsResult, awaits } = extraction;
  const signals = jumps.map((jump) => ({
    ...jump,
    text: `return "${jump.kind}", (${jump.text.slice(jump.kind.length).trim() || "None"})`,
  }));
  const body = [`_reach(${id})`, movedCode(text, extraction, returnsResult ? [] : signals)];
  if (!returnsResult) body.push(`return None, [${outputs.join(", ")}]`);
  return `${awaits ? "async " : ""}def _moved${id}(${inputs.join(", ")}):\n${body.map((part) => `${indentOf(text, extraction)}${part}\n`).join("")}`;
}

function call({ id, inputs, outputs, checks, returnsResult, awaits }: Extraction, indent: string) {
  const called = `${awaits ? "await " : ""}_moved${id}(${inputs.join(", ")})`;
  if (returnsResult) return `return ${called}`;
  const lines = checks.map((kind) => `if _jump == "${kind}": ${kind}${kind === "return" ? " _value" : ""}`);
  return [
    `_jump, _value = ${called}`,
    ...lines,
    ...(outputs.length > 0 ? [`[${outputs.join(", ")}] = _value`] : []),
  ].join(`\n${indent}`);
}
