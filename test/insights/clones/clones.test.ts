import { describe, expect, it } from "vitest";
import { languageEntries, languageForPath } from "../../../analyzers/registry.js";
import { DIALECTS } from "../../analyzers/explain/dialects.js";
import { Printer } from "../../analyzers/explain/printer.js";
import type { Statement } from "../../analyzers/explain/program.js";
import { folderWith } from "../../project/files/temporary-folder.js";
import { clonesIn, copy, queue, repeat, steps } from "./samples.js";

const placesIn = async (files: Record<string, string>) =>
  (await clonesIn(folderWith(files))).groups.map(({ instances }) =>
    instances.map(({ path, line, endLine }) => `${path}:${line}-${endLine}`),
  );

describe("every language", () => {
  const call = (id: number): Statement => ({ type: "call", id });
  const program = (operator: "and" | "or"): Statement[] => [
    call(1),
    {
      type: "loop",
      condition: { operator, terms: [{ test: 1 }, { equals: 7 }, { test: 2 }] },
      body: [
        {
          type: "if",
          branches: [
            { condition: { not: { equals: 7 } }, body: [call(2), { type: "return" }] },
            { condition: { test: 3 }, body: [call(3)] },
          ],
          otherwise: [call(4)],
        },
      ],
    },
  ];
  const code = (extension: string) => (operator: "and" | "or") =>
    new Printer(DIALECTS[extension]!, program(operator)).lines.join("\n");
  const writers: Record<string, (operator: "and" | "or") => string> = {
    ...Object.fromEntries(Object.keys(DIALECTS).map((extension) => [extension, code(extension)])),
    vue: (operator) => `<script>\n${code("js")(operator)}</script>\n`,
    svelte: (operator) => `<script>\n${code("js")(operator)}</script>\n`,
    ipynb: (operator) => JSON.stringify({ cells: [{ cell_type: "code", source: code("py")(operator) }] }),
  };

  it("is among these", () => {
    expect(
      Object.keys(writers)
        .map((extension) => languageForPath(`a.${extension}`)!.id)
        .sort(),
    ).toEqual(
      languageEntries()
        .map(({ id }) => id)
        .sort(),
    );
  });

  it.each(Object.entries(writers))(
    "finds a renamed function, but not one with other logic, in .%s",
    async (extension, write) => {
      const renamed = write("and")
        .replaceAll("step", "act")
        .replace(/\bx\b/g, "value")
        .replace(/\bf\(/, "g(")
        .replaceAll(" 7", " 42");
      const files = { [`a.${extension}`]: write("and"), [`b.${extension}`]: renamed, [`c.${extension}`]: write("or") };
      const { groups, partial } = await clonesIn(folderWith(files), { minTokens: 35 });
      expect(partial).toEqual([]);
      expect(groups[0]).toMatchObject({
        kind: "function",
        match: "renamed",
        instances: [
          { path: `a.${extension}`, function: expect.stringMatching(/f$/) },
          { path: `b.${extension}`, function: expect.stringMatching(/g$/) },
        ],
      });
    },
  );
});

describe("groups", () => {
  it("holds all copies in one, and counts their lines", async () => {
    const other = "// A comment.\n\nexport const answer = 42;\n";
    const result = await clonesIn(
      folderWith({ "a.js": copy("a") + copy("b", "row", "total", 99), "c.ts": copy("c"), "d.js": other }),
    );
    expect(result.groups).toMatchObject([
      {
        kind: "function",
        lines: 10,
        instances: [{ line: 1, endLine: 10 }, { line: 11, endLine: 20 }, { path: "c.ts" }],
      },
    ]);
    expect(result.summary).toMatchObject({
      files: 3,
      groups: 1,
      codeLines: 31,
      duplicatedLines: 30,
      percentage: 96.77,
    });
    expect(result.files).toMatchObject([{ path: "a.js", percentage: 100 }, { path: "c.ts" }]);
  });

  it("takes a named lambda for a function, whatever its header", async () => {
    const files = { "a.ts": `export const a = async (source: Source) => {\n${steps()}};\n`, "b.js": copy("b") };
    expect((await clonesIn(folderWith(files))).groups).toMatchObject([
      { kind: "function", instances: [{ function: "a" }, { function: "b" }] },
    ]);
  });

  it("calls copies identical that differ in layout and comments alone", async () => {
    const restyled = copy("b").replaceAll(";", " // why").replaceAll("  ", "\t");
    expect((await clonesIn(folderWith({ "a.js": copy("a"), "b.js": restyled }))).groups).toMatchObject([
      { match: "identical" },
    ]);
  });

  it("finds a run of statements within different functions, at its full length", async () => {
    const files = {
      "a.js": `function a() {\n  open();\n${steps()}  return 1;\n}`,
      "b.js": `function b() {\n${steps("row")}  throw error;\n}`,
    };
    expect(await placesIn(files)).toEqual([["a.js:3-10", "b.js:2-9"]]);
  });

  it("reports a part of a clone only where it has a further copy", async () => {
    const longer = (name: string) => `function ${name}() {\n${steps()}  while (busy()) wait(1);\n  return done;\n}\n`;
    expect(await placesIn({ "a.js": longer("a"), "b.js": longer("b"), "c.js": copy("c") })).toEqual([
      ["a.js:1-12", "b.js:1-12"],
      ["a.js:2-9", "b.js:2-9", "c.js:2-9"],
    ]);
  });

  it("does not let copies in a row overlap", async () => {
    expect(await placesIn({ "a.js": `function a() {\n${steps().repeat(3)}}` })).toEqual([
      ["a.js:2-9", "a.js:10-17", "a.js:18-25"],
    ]);
  });

  it("makes one group of 2,000 copies", { timeout: 60_000 }, async () => {
    expect(await placesIn({ "a.js": `function a() {\n${steps().repeat(2000)}}` })).toMatchObject([{ length: 2000 }]);
  });

  it("finds like statements in a row where the names are the same too", async () => {
    const text = `function f(a, b) {\n${repeat(10, (at) => `  a.field${at} = b.field${at};`)}}`;
    expect(await placesIn({ "a.js": text, "b.js": text })).toEqual([["a.js:1-12", "b.js:1-12"]]);
  });

  it("heeds the minimum size", async () => {
    const root = folderWith({ "a.js": copy("a") + copy("b") });
    const counts = await Promise.all(
      [{ minLines: 10 }, { minLines: 11 }, { minTokens: 100 }].map(
        async (size) => (await clonesIn(root, size)).groups.length,
      ),
    );
    expect(counts).toEqual([1, 0, 0]);
  });
});

describe("a class of small methods", () => {
  it("is a clone as a whole, under its name", async () => {
    const { groups } = await clonesIn(folderWith({ "a.js": queue("Jobs"), "b.js": queue("Tasks", "tasks") }));
    expect(groups).toMatchObject([
      {
        kind: "methods",
        match: "renamed",
        lines: 16,
        instances: [
          { path: "a.js", line: 2, endLine: 17, function: "Jobs" },
          { path: "b.js", line: 2, endLine: 17, function: "Tasks" },
        ],
      },
    ]);
  });

  const BODIES = ["x.push(a + 1)", "x.put(a, x.size() * 2)", "log(x.find(a), a)", "x.drop(a).flush(a - 1)"];
  it.each<[string, (name: string, methods: string) => string, (name: string, body: string, owner: string) => string]>([
    ["py", (name, methods) => `class ${name}:\n${methods}`, (name, body) => `  def ${name}(x, a):\n    ${body}`],
    ["rb", (name, methods) => `class ${name}\n${methods}end\n`, (name, body) => `def ${name}(a)\n${body}\nend`],
    ["java", (name, methods) => `class ${name} {\n${methods}}`, (name, body) => `void ${name}(int a) {\n${body};\n}`],
    ["cs", (name, methods) => `class ${name} {\n${methods}}`, (name, body) => `void ${name}(int a) {\n${body};\n}`],
    ["dart", (name, methods) => `class ${name} {\n${methods}}`, (name, body) => `void ${name}(int a) {\n${body};\n}`],
    ["kt", (name, methods) => `class ${name} {\n${methods}}`, (name, body) => `fun ${name}(a: Int) {\n${body}\n}`],
    ["swift", (name, methods) => `class ${name} {\n${methods}}`, (name, body) => `func ${name}(a: Int) {\n${body}\n}`],
    ["rs", (name, methods) => `impl ${name} {\n${methods}}`, (name, body) => `fn ${name}(a: u8) {\n${body};\n}`],
    ["go", (_, methods) => `package p\n${methods}`, (name, body, owner) => `func (x ${owner}) ${name}() {\n${body}\n}`],
    ["cpp", (_, methods) => methods, (name, body, owner) => `void ${owner}::${name}(int a) {\n${body};\n}`],
  ])("is found in .%s", async (extension, wrap, method) => {
    const write = (name: string) =>
      wrap(
        name,
        repeat(4, (at) => method(`m${at}`, BODIES[at]!, name)),
      );
    const { groups } = await clonesIn(folderWith({ [`a.${extension}`]: write("A"), [`b.${extension}`]: write("B") }));
    expect(groups).toMatchObject([{ kind: "methods", instances: [{ function: "A" }, { function: "B" }] }]);
  });

  it("is found although the copy has gained a method", async () => {
    const longer = queue("B").replace(/}\n$/, "  size() {\n    return count(this);\n  }\n}\n");
    expect(await placesIn({ "a.js": queue("A"), "b.js": longer })).toEqual([["a.js:2-17", "b.js:2-17"]]);
  });

  it("is not found across a method that is accepted as a copy", async () => {
    const accepted = queue("B").replace("  has(", "  // complexity-monitor: ignore clones\n  has(");
    expect(await placesIn({ "a.js": queue("A"), "b.js": accepted })).toEqual([]);
  });

  it("leaves large methods to be listed one by one", async () => {
    const write = (name: string) =>
      `class ${name} {\n${repeat(3, (at) => `m${at}() {\n${steps().replace("/ 2", `${"+-*"[at]} 2`).replace("&&", ["&&", "||", "??"][at]!)}}`)}}`;
    const { groups } = await clonesIn(folderWith({ "a.js": write("A"), "b.js": write("B") }));
    expect(groups.map(({ kind }) => kind)).toEqual(["function", "function", "function"]);
  });
});

describe("a clone with a context", () => {
  const OTHER = (name: string) => copy(name).replace("&&", "||");
  const table = (word: string) =>
    `function load(source) {\n${steps()}  return {\n${repeat(40, (at) => `    key${at}: "${word} ${at}",`)}  };\n}\n`;
  const three = (paths: string, text: (path: string) => string) =>
    Object.fromEntries(paths.split(" ").map((path) => [path, text(path)]));

  it.each([
    ["test", three("a.test.js b.test.js test/c.js", () => copy("f"))],
    ["test", three("a.js b.test.js test/c.js", () => copy("f"))],
    ["data", three("de.js fr.js it.js", table)],
    ["data", three("locale/de.js locale/pt-br.js i18n/picker-zh-CN.js", () => copy("f"))],
  ])("of %s ranks after a smaller one with none", async (context, files) => {
    const { groups } = await clonesIn(folderWith({ ...files, "x.js": OTHER("x"), "y.js": OTHER("y") }));
    expect(groups.map((group) => [group.instances.length, group.context])).toEqual([
      [2, undefined],
      [3, context],
    ]);
  });

  it.each(["a.js b.js c.test.js", "i18n/loader.js i18n/plural.js"])("is not one in %s", async (paths) => {
    const { groups } = await clonesIn(folderWith(three(paths, () => copy("f"))));
    expect(groups.map(({ context }) => context)).toEqual([undefined]);
  });
});

describe("what is no clone", () => {
  it.each([
    ["imports", "js", repeat(30, (at) => `import { a${at}, b${at} } from "./m${at}.js";`)],
    ["requires", "js", `${repeat(30, (at) => `const { a${at} } = require("./m${at}");`)}if (a) b();\n`],
    [
      "imports",
      "py",
      `try:\n${repeat(30, (at) => `    from m${at} import a${at}, b${at}`)}except ImportError:\n    pass\n`,
    ],
    ["imports", "java", repeat(30, (at) => `import java.util.T${at};`)],
    ["includes and prototypes", "c", repeat(30, (at) => `#include <h${at}.h>\nint f${at}(int a, char *b);`)],
    [
      "a data table",
      "js",
      `function f() {\n  return [\n${repeat(30, (at) => `{ id: ${at}, at: point(${at}, 1) },`)}];\n}`,
    ],
    ["a data table", "py", `def f():\n  return (\n${repeat(30, (at) => `(${at}, "name", Kind.A),`)})\n`],
    ["a data table", "go", `package p\nfunc f() []T {\n  return []T{\n${repeat(30, (at) => `{${at}, "name"},`)}}\n}`],
    ["a data table", "kt", `fun f() {\n  use(listOf(\n${repeat(30, (at) => `Row(${at}, "name"),`)}))\n}`],
    ["getters", "java", `class A {\n${repeat(30, (at) => `  public int get${at}() {\n    return this.v${at};\n  }`)}}`],
    [
      "properties",
      "cs",
      `class A {\n${repeat(30, (at) => `  public int V${at} {\n get { return v${at}; }\n set { v${at} = value; }\n }`)}}`,
    ],
    [
      "model fields",
      "py",
      `class A(Model):\n${repeat(30, (at) => `    f${at} = models.CharField(max_length=${at}, null=True)`)}`,
    ],
    ["types", "ts", `interface A {\n${repeat(30, (at) => `  f${at}(a: string): Promise<number>;`)}}`],
  ])("%s in .%s, even where it is the same", async (_, extension, text) => {
    expect(await placesIn({ [`a.${extension}`]: text, [`b.${extension}`]: text })).toEqual([]);
  });

  it.each([
    ["constructors", (name: string) => `function f() {\n${repeat(20, (at) => `  this.${name}${at} = ${name}${at};`)}}`],
    [
      "switches over constants",
      (name: string) =>
        `function f(x) {\nswitch (x) {\n${repeat(20, (at) => `case ${name}${at}: return "${name}";`)}}\n}`,
    ],
  ])("%s that only have the same shape", async (_, write) => {
    expect(await placesIn({ "a.js": write("red"), "b.js": write("blue") })).toEqual([]);
  });

  it("code of one shape whose names are tied together differently", async () => {
    let at = 0;
    const unrelated = copy("b").replace(/\b(?:item|sum)\b/g, () => `name${at++}`);
    expect(await placesIn({ "a.js": copy("a"), "b.js": unrelated })).toEqual([]);
  });

  it.each(["ignore-file", "ignore", "ignore clones -- on purpose"])("a copy marked %s", async (directive) => {
    expect(await placesIn({ "a.js": copy("a"), "b.js": `// complexity-monitor: ${directive}\n${copy("b")}` })).toEqual(
      [],
    );
  });
});

it("names the files that it did not search, or could not fully parse", async () => {
  const result = await clonesIn(
    folderWith({ "a.js": `${copy("a")}let = = 1;`, "b.js": `// @generated\n${copy("b")}`, "c.ipynb": "{" }),
  );
  expect(result).toMatchObject({
    groups: [],
    partial: ["a.js"],
    skipped: [{ path: "b.js", reason: "generated file" }, { path: "c.ipynb" }],
  });
});
