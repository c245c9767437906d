import { expect, test } from "vitest";
import { languageForPath } from "../../../analyzers/registry.js";
import { statementStarts } from "../../../insights/coverage/statement-starts.js";

/** Each line starts with `*` if the report names it, with the line that it continues, or with `-` for neither. */
test.each([
  [
    "a.py",
    "*def f(\n-    x):\n-    '''Doc\n-    more'''\n*    if (x and\n5        y):\n*        return g(\n-            # why\n7            a=1,\n-        )\n-    else:\n*        s = '''a\n12b'''",
  ],
  [
    "a.js",
    "-function f(x) {\n*  return g({\n2    a: 1,\n2    b() {\n-      let c;\n*      h(\n6        c);\n-    },\n-  });\n-}",
  ],
  [
    "A.java",
    "-class A {\n-  int f() {\n4    int x =\n*      g(\n4        1);\n*    try {\n-      int y;\n-    } finally {\n-    }\n-  }\n-}",
  ],
  ["a.rb", "*def f(x)\n*  if x\n*    g(\n3      1\n-    )\n-  else\n*    x\n7      .h\n-  end\n-end"],
  ["a.php", "-<?php\n-function f($x) {\n*  return g(\n3    $x\n-  );\n-}"],
])("%s", async (path, marked) => {
  const rows = marked.split("\n").map((row, at) => ({ line: at + 1, mark: /^(?:\d+|.)/.exec(row)![0], row }));
  const text = rows.map(({ row, mark }) => row.slice(mark.length)).join("\n");
  const reported = new Map(rows.filter(({ mark }) => mark === "*").map(({ line }) => [line, false]));
  const others = rows.map(({ line }) => line).filter((line) => !reported.has(line));
  const starts = await statementStarts(text, { path, language: languageForPath(path)!.id } as any, others, reported);
  expect([...starts]).toEqual(rows.filter(({ mark }) => Number(mark)).map(({ line, mark }) => [line, Number(mark)]));
});
