import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type LogContent, type LoggedFinding, readLog, writeLog } from "../../../monitor/log/store.js";
import { messageFor } from "../../../findings/finding.js";
import { RULES } from "../../../project/config/rules.js";
import { folderWith } from "../../project/files/temporary-folder.js";

function finding(facts: Partial<LoggedFinding> = {}): LoggedFinding {
  const base = { path: "src/utils.js", line: 45, rule: "cyclomaticComplexity", function: "processData" } as const;
  const whole = { ...base, value: 15, threshold: 10, severity: "warning" as const, ...facts };
  if (whole.rule === "fileLength") whole.function = null;
  return { ...whole, message: messageFor(whole) };
}

const contentOf = (findings: LoggedFinding[], rest = {}): LogContent => ({
  findings,
  suppressed: 0,
  pending: 0,
  partial: [],
  ...rest,
});

function project(log = "log.md") {
  const root = join(folderWith(), "my (app)");
  const path = join(root, log);
  const text = () => readFileSync(path, "utf8");
  return {
    path,
    root,
    text,
    read: () => readLog(root, path),
    write: (content: LogContent) => writeLog(root, path, content),
    render: (content: LogContent) => (writeLog(root, path, content), text()),
  };
}

function readText(text: string) {
  const root = folderWith({ "log.md": text });
  return readLog(root, join(root, "log.md"));
}

test("writes the manual's example, whatever the order of the findings", () => {
  const findings = [
    finding({ rule: "functionLength", value: 75, threshold: 50, severity: "info" }),
    finding({ rule: "nesting", line: 53, value: 6, threshold: 4, mark: { change: "new", before: 4 } }),
    finding({
      path: "src/cart.py",
      line: 12,
      rule: "cognitiveComplexity",
      function: "Cart.total",
      value: 21,
      threshold: 15,
    }),
    finding({ mark: { change: "worse", before: 12 } }),
  ];
  const [, example] = /```markdown\n([^]*?)```/.exec(readFileSync("docs/log.md", "utf8"))!;
  for (const order of [findings, findings.toReversed()]) {
    const text = project().render(contentOf(order, { suppressed: 2, resolved: 1 }));
    expect(text.replace(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/, "2025-10-14 03:45:12")).toBe(example);
  }
});

test("a clean project is told so, an unfinished scan is not", () => {
  expect(project().render(contentOf([]))).toContain("✅ No complexity issues found.");
  const unfinished = project().render(contentOf([], { pending: 7 }));
  expect(unfinished).toContain("incomplete: 7 files");
  expect(unfinished).not.toContain("✅");
});

test("is rewritten only when more than marks changed", () => {
  const log = project();
  const other = finding({ path: "b.js" });
  const first = log.render(contentOf([finding({ mark: { change: "new", before: null } }), other], { resolved: 2 }));
  expect([log.write(contentOf([other, finding()])), log.text()]).toEqual([false, first]);
  const changes = [{ line: 46 }, { value: 16 }, { threshold: 9 }, { severity: "info" }, { function: "f" }] as const;
  const contents = [
    ...changes.map((change) => contentOf([finding(change)])),
    ...[{ suppressed: 1 }, { pending: 1 }, { partial: ["src/utils.js"] }].map((rest) => contentOf([finding()], rest)),
  ];
  for (const content of contents) {
    log.write(contentOf([finding()]));
    expect(log.write(content)).toBe(true);
  }
});

test("never replaces a file that is not a log", () => {
  const root = folderWith({ "a.md": "# Notes" });
  expect(readLog(root, join(root, "a.md"))).toBeUndefined();
  expect(() => writeLog(root, join(root, "a.md"), contentOf([]))).toThrow("not a complexity log");
});

test.each(["log.md", "docs/quality/log.md", "../logs/log.md", "../log.md"])("links resolve from %s", (place) => {
  const log = project(place);
  const path = "a b/100% (#1) ü?.js";
  const [, link] = /\[line 45\]\((.*)\)/.exec(log.render(contentOf([finding({ path })])))!;
  const url = new URL(link!, pathToFileURL(log.path));
  expect([fileURLToPath(url), url.hash]).toEqual([join(log.root, path), "#L45"]);
  expect(log.read()).toMatchObject({ paths: [path], current: true });
});

test.each([[[]], [[finding()]]])("another project's log in a shared folder is no log of this one", (findings) => {
  const log = project("../log.md");
  log.write(contentOf(findings));
  expect(readLog(folderWith(), log.path)).toBeUndefined();
});

test.each<[string, (text: string) => string]>([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a lost entry", (text) => text.replace(/^- .*\n/m, "")],
  ["a torn end", (text) => text.slice(0, -20)],
])("heals %s", (_, damage) => {
  const log = project();
  const content = contentOf([finding()]);
  writeFileSync(log.path, damage(log.render(content)));
  expect(log.read()).toMatchObject({ paths: ["src/utils.js"], current: false });
  expect([log.write(content), log.read()?.current]).toEqual([true, true]);
});

test("reads both sides of a merge conflict", () => {
  const [ours, theirs] = ["a.js", "b.js"].map((path) => project().render(contentOf([finding({ path }), finding()])));
  const log = readText(`<<<<<<< HEAD\n${ours}||||||| base\n=======\n${theirs}>>>>>>> topic\n`);
  expect(log).toMatchObject({ paths: ["a.js", "b.js", "src/utils.js"], current: false });
  expect(log?.content.findings).toHaveLength(3);
});

test("reads the legacy log, wherever it lies", () => {
  const findings = [
    finding({ path: "src/fixed.js", line: 1, function: "tidy", value: 12 }),
    finding({ path: "src/orders.js", line: 1, function: "route", value: 14 }),
  ];
  expect(readLog(folderWith(), "fixtures/legacy/log-1.1.1.md")).toEqual({
    content: contentOf(findings),
    paths: ["src/fixed.js", "src/orders.js"],
    current: false,
  });
});

test("loses no file of a legacy log, and takes none from outside", () => {
  const log = readText(`# Code Complexity Log\n\n*Last Updated: x*
## [[id](1) %20.js](app/(x)/[id](1) %20.js)
- [[id](1) %20.js](./app/(x)/[id](1) %20.js#L7) - Max nesting depth is 6 (threshold: 4)
- [[id](1) %20.js](./app/(x)/[id](1) %20.js) - File has 600 lines (threshold: 500)
## src\\old.py
- Function 'f' has 75 lines (threshold: 50)
- Max nesting depth is 5 (threshold: 4) starts at line 9
## [odd.go](odd.go)
- Something else
## [up.js](../up.js)
## [root.js](/root.js)`);
  expect(log?.paths).toEqual(["app/(x)/[id](1) %20.js", "odd.go", "src/old.py"]);
  expect(log?.content.findings.map(({ rule, line, value }) => `${rule} ${line} ${value}`)).toEqual([
    "nesting 7 6",
    "fileLength 1 600",
    "functionLength 1 75",
    "nesting 9 5",
  ]);
});

const PIECES = [
  ..."ab_*`[]()<>|\\~$&#%!:.'\" é😀\n\r\t\0\x1b\u2028",
  "&lt;",
  "&#10;",
  "%20",
  "#L1",
  " · ",
  "](",
  "' has ",
];
const hostile = fc
  .array(fc.constantFrom(...PIECES, "<<<<<<<", "\n## a.js\n"), { maxLength: 6 })
  .map((all) => all.join(""));
const segment = hostile.map((name) => `${name.replaceAll(/[\0\\:]/g, "")}.js`);
const count = fc.nat(999);
const anyFinding = fc
  .record(
    {
      path: fc.array(segment, { minLength: 1, maxLength: 2 }).map((segments) => segments.join("/")),
      function: hostile,
      rule: fc.constantFrom(...RULES),
      line: count,
      value: count,
      threshold: fc.constantFrom(0, 10, 7.5),
      severity: fc.constantFrom("warning", "info"),
      cell: count,
      mark: fc.record({ change: fc.constantFrom("new", "worse"), before: fc.option(count) }),
    },
    { requiredKeys: ["path", "function", "rule"] },
  )
  .map(finding);

test("any content is read back as it was written", () => {
  const log = project("docs/log.md");
  const property = fc.property(
    fc.array(anyFinding, { maxLength: 6 }),
    count,
    count,
    (findings, suppressed, pending) => {
      const partial = findings.slice(0, 1).map(({ path }) => path);
      const content = contentOf(findings, { suppressed, pending, partial, resolved: pending + 1 });
      rmSync(log.path, { force: true });
      expect(log.render(content)).not.toMatch(/[\0-\t\v-\x1f]/);
      const read = log.read();
      const paths = [...new Set(findings.map(({ path }) => path))].sort();
      expect(read).toEqual({
        content: { ...content, findings: expect.arrayContaining(findings) },
        paths,
        current: true,
      });
      expect([read?.content.findings.length, log.write(content)]).toEqual([findings.length, false]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("a log with any damage after its head is still read, and healed", () => {
  const log = project();
  const content = contentOf([finding(), finding({ path: "b.js", rule: "nesting" })]);
  const text = log.render(content);
  const property = fc.property(fc.integer({ min: 45, max: text.length }), fc.nat(40), hostile, (at, cut, junk) => {
    writeFileSync(log.path, text.slice(0, at) + junk + text.slice(at + cut));
    log.write(content);
    expect(log.read()?.content).toEqual({ ...content, findings: content.findings.toReversed() });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
