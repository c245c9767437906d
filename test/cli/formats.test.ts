import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { CHECK_FORMATS } from "../../cli/formats.js";
import { renderCsv } from "../../reports/formats/csv.js";
import { addFiles, isWindows } from "../project/files/temporary-folder.js";
import { branchy, projectWith, runCli } from "./run-cli.js";

const method = (name: string, cyclomatic: number) =>
  `x = { ${branchy("f", cyclomatic).replace("function f", `"${name}"`)}};\n`;

test.each(Object.keys(CHECK_FORMATS))("%s is the same in another folder, and holds no control code", (format) => {
  const files = { "a.js": method("red\x1b[31m", 12), "b.js": branchy("b", 11) };
  for (const command of ["scan", "check"]) {
    const [first, second] = [1, 2].map(() => projectWith(files).run(command, "--format", format).stdout);
    expect(first).toContain("b.js");
    expect(first).toBe(second);
    expect(first).not.toContain("\x1b");
  }
});

test("fingerprints differ between namesakes, and survive shifts, new values and a filter", () => {
  const { root, run } = projectWith({ "a.js": branchy("twin", 11, "x") + branchy("twin", 11, "y") });
  const prints = (...args: string[]) =>
    JSON.parse(run(...args, "-f", "gitlab").stdout).map((issue: any) => issue.fingerprint);
  const before = prints("scan");
  expect(new Set(before).size).toBe(2);
  addFiles(root, { "a.js": `\n\n${branchy("twin", 11, "x")}${branchy("twin", 12, "y")}` });
  expect(prints("scan")).toEqual(before);
  expect(prints("check", "--since", "HEAD")).toEqual([before[1]]);
  const { results } = JSON.parse(run("scan", "-f", "sarif").stdout).runs[0];
  expect(results.map((result: any) => result.partialFingerprints["complexityMonitor/v1"])).toEqual(before);
});

test.skipIf(isWindows)("github escapes what would end a command, and counts paths from the repository", () => {
  const { root } = projectWith({ "app/a,b:\n.js": method("100%", 11) });
  expect(runCli(root, ["check", "--root", "app", "-f", "github"]).stdout).toMatch(
    /^::warning file=app\/a%2Cb%3A%0A\.js,line=1,title=cyclomaticComplexity::Function '.*100%25.*' has complexity 11 \(threshold: 10\)\n$/,
  );
});

test("checkstyle reads back with an XML parser", () => {
  const { run, json } = projectWith({ "a&b.js": method("<b>&amp;", 11) });
  const tags: object[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(run("check", "-f", "checkstyle").stdout).close();
  const { message } = json("check").findings[0];
  expect(tags).toMatchObject([
    { tag: "checkstyle" },
    { name: "a&b.js" },
    { tag: "error", line: "1", severity: "warning", message },
  ]);
});

test("CSV defuses formulas and leaves numbers", () => {
  expect(renderCsv([["=1+1", " @x", "-a", "a;=b", 'say "a,b"', "\t=1", -1, null]])).toBe(
    `'=1+1,' @x,'-a,"a;'=b","say ""a,b""",\\x09=1,-1,\r\n`,
  );
});

test("markdown fits a comment however many findings there are", () => {
  const { run } = projectWith({ "a.js": Array.from({ length: 900 }, (_, at) => branchy(`f${at}`, 11)).join("") });
  const { stdout } = run("check", "-f", "markdown");
  expect(stdout.length).toBeLessThan(65_536);
  expect(stdout.match(/^\| 🔴/gm)!.length + Number(/and (\d+) more/.exec(stdout)![1])).toBe(901);
});
