import { describe, expect, test } from "vitest";
import { measureText } from "../../../../analyzers/measure.js";
import { measured } from "../../measured.js";

test.each([
  ["// class Cart { @interface\nint total(int class);", "c"],
  ['#ifdef __cplusplus\nextern "C" {\n#endif\nconst char *a = "b::c";', "c"],
  ["class Cart;", "cpp"],
  ["struct Cart { int total() { return 1; } };", "cpp"],
  ["template <class T> T f();", "cpp"],
  ["@interface Cart\n- (std::string)a;\n@end", "objective-c"],
])("reads the header %j as %s", async (text, language) => {
  expect((await measured(text, "a.H")).language).toBe(language);
});

test.each(["function y = f(x)\n  y = x';\nend", "% totals\nx = [1 2];", "x = zeros(3);\ndisp(x)"])(
  "skips MATLAB: %j",
  async (text) => {
    expect(await measureText(text, "a.m")).toEqual({ skipped: "MATLAB or Octave, not Objective-C" });
  },
);

describe.each(["a.c", "a.cpp", "a.m"])("%s", (path) => {
  test("counts preprocessor lines as code, and comments on them too", async () => {
    const text =
      "#include <a.h> // TODO\n\n// why\nint f(void) {\n#if A\n  int a = 1;\n#endif\n  for (int i;;) g();\n}";
    expect(await measured(text, path)).toMatchObject({
      lines: { total: 9, code: 7, comment: 1, blank: 1, logical: 4 },
      todos: 1,
      functions: [{ length: 6 }],
    });
  });

  test("takes no constant for a magic number", async () => {
    const text = "int f(int a) { enum { A = 5 }; const int b = 6 * 7; const int c = a * 8; return -1 + 0x1 + 2.5f; }";
    expect((await measured(text, path)).functions[0]!.magicNumbers).toBe(2);
  });

  test.each(["// complexity-monitor: ignore\nEXPORT", "/* complexity-monitor: ignore */\n__attribute__((cold))"])(
    "finds an exception above attributes: %j",
    async (above) => {
      const { functions } = await measured(`${above}\nint f(void) {}`, path);
      expect(functions).toMatchObject([{ line: 3, length: 1, directives: [{ kind: "ignore" }] }]);
    },
  );

  test.each([
    "int b = ;",
    "if (a > ) b();",
    "if (a) {",
    "b(a;",
    "int b = a\nint c = 2;",
    "a = = 2;",
    "here is some text;",
  ])("loses only the function that holds %j", async (mistake) => {
    const text = `int f(int a) {\n  ${mistake}\n}\n\nAPI int g(int a) {\n  EACH(a) { if (a) b(); }\n}`;
    const { status, functions } = await measured(text, path);
    expect(status).toBe("partial");
    expect(functions.at(-1)).toMatchObject({ name: "g", cyclomatic: 2 });
    expect(functions.at(-1)!.partial).toBeUndefined();
  });
});

test("measures the lines and numbers of C#", async () => {
  const text = `class A {
    const int B = 5;
    /// complexity-monitor: allow cyclomatic=12
    [Pure]
    int F() {
      const int c = 6; // why
      for (int i = 0; ; ) return 7;
    }
  }`;
  expect(await measured(text, "a.cs")).toMatchObject({
    lines: { code: 8, comment: 1, logical: 6 },
    functions: [{ length: 4, magicNumbers: 1, directives: [{ ceilings: { cyclomatic: 12 } }] }],
  });
});

test("measures the lines and numbers of Bash", async () => {
  const text = "#!/bin/sh\n# complexity-monitor: ignore\nf() {\n  readonly a=5\n  b=6\n\n  sleep 7 >&2 # why\n}";
  expect(await measured(text, "a.sh")).toMatchObject({
    lines: { code: 5, comment: 2, blank: 1, logical: 4 },
    functions: [{ length: 5, magicNumbers: 2, directives: [{ kind: "ignore" }] }],
  });
});

test.each(["if a; then b", "echo 'a", "case a in b) c", "a &&"])("reports broken Bash: %j", async (mistake) => {
  expect((await measured(`f() {\n  ${mistake}\n}\n`, "a.sh")).status).toBe("partial");
});
