import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { branchy, projectWith, runCli } from "../run-cli.js";

const PAY = "function pay(sum) {\n  if (sum > 0) return send(sum);\n  wait();\n}\n";
const MARKUP = '</text><b>&amp;"]`\\\\';

test("the JSON has the nodes and edges, and the paths that they make", () => {
  const { status, stdout } = runCli(projectWith({ "a.js": PAY }).root, ["flow", "a.js:pay", "-f", "json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    schemaVersion: 1,
    path: "a.js",
    qualifiedName: "pay",
    line: 1,
    endLine: 4,
    cyclomatic: 2,
    cognitive: 1,
    paths: 2,
    nodes: [
      { id: 0, kind: "entry", text: "pay", line: 1, endLine: 1, indent: 0 },
      { id: 1, kind: "decision", text: "sum > 0", line: 2, endLine: 2, indent: 0, construct: "if", cognitive: 1 },
      { id: 2, kind: "return", text: "return send(sum)", line: 2, endLine: 2, indent: 1 },
      { id: 3, kind: "step", text: "wait()", line: 3, endLine: 3, indent: 0 },
      { id: 4, kind: "exit", text: "end", line: 4, endLine: 4, indent: 0 },
    ],
    edges: [
      { from: 0, to: 1 },
      { from: 1, to: 2, label: "yes" },
      { from: 1, to: 3, label: "no" },
      { from: 2, to: 4 },
      { from: 3, to: 4 },
    ],
    differences: [],
  });
});

test("the output's extension chooses the format, unless --format does", () => {
  const { root } = projectWith({ "a.js": PAY });
  const written = (name: string, ...args: string[]) => {
    runCli(root, ["flow", "a.js:2", "-o", name, ...args]);
    return readFileSync(join(root, name), "utf8");
  };
  expect(written("a.dot")).toContain('n1 -> n2 [label="yes"];');
  expect(written("a.mmd")).toContain('n1 -->|"yes"| n2');
  expect(written("a.json", "-f", "svg")).toContain("5 edges − 5 nodes + 2 = 2");
});

test("source text stays text in each picture", () => {
  const { root } = projectWith({ "a.js": `function f() { if (a) g('${MARKUP}\u001b'); }` });
  const draw = (format: string) => runCli(root, ["flow", "a.js:f", "-f", format]).stdout;
  const [parser, texts] = [new SaxesParser(), [] as string[]];
  parser.on("text", (text) => texts.push(text));
  parser.write(draw("svg")).close();
  expect(texts).toContain(`g('${MARKUP}\\x1b')`);
  expect(draw("dot")).toContain(String.raw`g('</text><b>&amp;amp;\"]` + "`" + String.raw`\\\\\\x1b')\l"`);
  expect(draw("mermaid")).toContain("g('#60;/text#62;#60;b#62;#38;amp;#34;#93;#96;#92;#92;#92;x1b')");
});

test("a file alone stands for its most complex function, and a notebook's cell is named", () => {
  const cells = ["x = 1", "def f(a):\n  return a or 1"].map((source) => ({ cell_type: "code", source }));
  const { root } = projectWith({
    "a.js": PAY + branchy("route", 5),
    "b.ipynb": JSON.stringify({ nbformat: 4, cells }),
  });
  const drawn = (target: string) => JSON.parse(runCli(root, ["flow", target, "-f", "json"]).stdout);
  expect(drawn("a.js")).toMatchObject({ qualifiedName: "route", paths: 5 });
  expect(drawn("b.ipynb:f")).toMatchObject({ cell: 2, paths: 2 });
});

test.each([
  ["a.js:pai", "did you mean 'pay'?"],
  ["b.txt", "cannot draw 'b.txt': not a supported language"],
  ["c.js", "c.js has no functions"],
  ["d.js:deep", "cannot draw deep: it nests more than 400 deep"],
])("%s is refused with the reason", (target, reason) => {
  const deep = `function deep() { ${"if (a) ".repeat(500)} b(); }`;
  const { root } = projectWith({ "a.js": PAY, "b.txt": "text", "c.js": "a();", "d.js": deep });
  const { status, stdout, stderr } = runCli(root, ["flow", target]);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(reason)]);
});
