import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addFiles } from "../../project/files/temporary-folder.js";
import { branchy, projectWith } from "../run-cli.js";

const LOOP = { "a.js": 'import "./b.js";\n', "b.js": 'import "./a.js";\n' };

test("graph --since fails on a new cycle, and not on an old one whose file has moved", () => {
  const { root, run } = projectWith({ ...LOOP, "c.js": 'import "./d.js";\n', "d.js": "\n" });
  renameSync(join(root, "b.js"), join(root, "moved.js"));
  addFiles(root, { "a.js": 'import "./moved.js";\n' });
  expect(run("graph", "--since", "HEAD")).toMatchObject({ status: 0, stdout: "No new cycle since HEAD\n" });
  addFiles(root, { "d.js": 'import "./c.js";\n' });
  const stdout = "Cycle of 2 files\n  d.js → c.js → d.js\n  cut d.js:1, which imports c.js\n\n1 new cycle since HEAD\n";
  expect(run("graph", "--since", "HEAD")).toMatchObject({ status: 1, stdout });
});

test.skipIf(process.platform === "win32")("a path stays text in every drawing", () => {
  const { run } = projectWith({ ...LOOP, '<b>"&.js': 'import("./a.js");\n' });
  expect(run("graph", "-f", "dot").stdout).toContain('"<b>\\"&.js" -> "a.js" [style=dashed];');
  expect(run("graph", "-f", "mermaid").stdout).toContain('n0["#60;b#62;#34;#38;.js"]');
  const svg = run("graph", "-f", "svg").stdout;
  expect(svg).toContain('>&#60;b&#62;"&#38;.js</text>');
  expect(svg.match(/<polyline points="[\d, ]+"/g)).toHaveLength(3);
});

test("no line of a picture is cut off", () => {
  // The layout leads one of these lines above all the boxes.
  const imports = (names: string) => [...names].map((name) => `import "./${name}.js";\n`).join("");
  const { run } = projectWith({
    "a.js": imports("d"),
    "b.js": imports("acd"),
    "c.js": imports("a"),
    "d.js": imports("c"),
  });
  const svg = run("graph", "-f", "svg").stdout;
  const [, top, height] = /viewBox="0 (\S+) \S+ (\d+)"/.exec(svg)!.map(Number);
  const heights = [...svg.matchAll(/\d,(-?\d+)[ "]/g)].map(([, y]) => Number(y));
  expect(Math.min(...heights)).toBeLessThan(0);
  expect(heights.filter((y) => y < top! || y > top! + height!)).toEqual([]);
});

test("unused --since lists only what a change left behind", () => {
  const { root, run, json } = projectWith({
    "a.py": "def _old(): pass\ndef _left(): pass\n",
    "b.py": "from a import _left\n",
  });
  expect(run("unused")).toMatchObject({ status: 0, stdout: expect.stringMatching(/function +_old +a\.py:1\n/) });
  addFiles(root, { "b.py": "x = 1\n" });
  expect(json("unused", "--since", "HEAD").unused).toEqual([
    { kind: "function", path: "a.py", line: 2, name: "_left", qualifiedName: "_left" },
  ]);
  expect(run("unused", "--since", "HEAD").status).toBe(1);
});

test("--max-cycles and --max-unused gate on all that there is, old or new", () => {
  const { run } = projectWith({ ...LOOP, "a.py": "def _old(): pass\n" });
  const statuses = (command: string, flag: string) => ["0", "1", "x"].map((most) => run(command, flag, most).status);
  expect(statuses("graph", "--max-cycles")).toEqual([1, 0, 2]);
  expect(statuses("unused", "--max-unused")).toEqual([1, 0, 2]);
  expect(run("graph").status).toBe(0);
  expect(run("graph", "--max-cycles", "0").stderr).toContain("1 cycle, and --max-cycles is 0");
  expect(run("unused", "a.js", "--max-unused", "0").status).toBe(0);
});

test("health follows its formula, gates, and goes into the trend", () => {
  const { run, json } = projectWith({ "src/big.js": branchy("big", 123), "small.js": branchy("small", 2) });
  const health = json("health");
  // 125 lines and cognitive 122: a burden of 147, and 100 / (1 + 0.98²) = 51.0. The 49 lost points are shared 122 to 25.
  expect(health.files[0]).toMatchObject({ path: "src/big.js", health: 51, lost: { complexity: 40.7, size: 8.3 } });
  expect(health.folders).toMatchObject([{ path: "src", health: 51 }]);
  // (51.0 × 125 + 100 × 4) / 129, and 123√125 / (123√125 + 2√4).
  const whole = { health: 52.5, erosion: 0.9971 };
  expect(health).toMatchObject(whole);
  expect(json("trend").points).toMatchObject([whole]);
  expect(["52.5", "53", "101"].map((least) => run("health", "--min-health", least).status)).toEqual([0, 1, 2]);
});

test("health lists test code last, and labels it", () => {
  const { run, json } = projectWith({ "test/big.js": branchy("big", 123), "src/small.js": branchy("small", 12) });
  const paths = run("health").stdout.match(/\b(?:src|test)\b\S*(?: \(test\))?/g);
  expect(paths).toEqual(["src/small.js", "test/big.js (test)", "src", "test (test)"]);
  expect(json("health").files[0]).toMatchObject({ path: "test/big.js", context: "test", health: 51 });
});

test("scan --classes judges only by thresholds that were asked for", () => {
  const { root, run, json } = projectWith({ "a.js": "class Cart { f() { this.a; } g() { this.b; } }\n" });
  expect(json("scan", "--classes").classes).toMatchObject([{ path: "a.js", name: "Cart", methods: 2, lcom4: 2 }]);
  expect(run("scan", "--classes").status).toBe(0);
  addFiles(root, { ".plugin-config/hook-complexity-monitor.json": '{ "classThresholds": { "lcom4": 1 } }' });
  expect(run("scan", "--classes")).toMatchObject({ status: 1, stdout: expect.stringContaining("2 > 1") });
  expect(run("scan", "--classes", "--class-threshold", "lcom4=off").status).toBe(0);
  expect(run("check").status).toBe(0);
  renameSync(join(root, "a.js"), join(root, "a.test.js"));
  expect(run("scan", "--classes").status).toBe(0);
});
