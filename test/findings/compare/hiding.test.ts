import { expect, test } from "vitest";
import { hidingParts } from "../../../findings/compare/hiding.js";
import { Links } from "../../../findings/compare/links.js";
import { versionOf } from "../../../findings/compare/measure-versions.js";
import { measured } from "../../analyzers/measured.js";

const lines = (from: number, line: (at: number) => string) =>
  [0, 1, 2, 3, 4, 5].map((at) => `${line(from + at)}\n`).join("");
const braces = (from: number) => lines(from, (at) => `    if (has${at}(x)) { add${at}(x); }`);
const python = (indent: string) => (from: number) => lines(from, (at) => `${indent}if has${at}(x): add${at}(x)`);
const ruby = (from: number) => lines(from, (at) => `  add${at}(x) if has${at}(x)`);

/** The function `f` of twelve decisions, and the same with each half wrapped. */
async function hiding(
  path: string,
  whole: (body: string) => string,
  half: (from: number) => string,
  wrap: (half: string, at: number) => string,
  inner = half,
) {
  const version = async (text: string) => [await versionOf(path, await measured(text, path), text)];
  const before = await version(whole(half(0) + half(6)));
  const after = await version(whole(wrap(inner(0), 0) + wrap(inner(6), 1)));
  const links = new Links(before, after, new Map(), () => true);
  return hidingParts(
    links.earlier.find(({ unit }) => unit?.name === "f")!,
    links,
  )?.how;
}

const js = (body: string) => `function f(x) {\n${body}}\n`;
const go = (body: string) => `package a\nfunc f(x int) {\n${body}}\n`;
const inClass = (body: string) => `class A {\nvoid f(int x) {\n${body}}\n}\n`;
const NAMES = ["net", "tax"];

test.each<[string, (body: string) => string, (half: string, at: number) => string, string | undefined]>([
  ["a.js", js, (half) => `(function () {\n${half}}).call(this);\n`, "closures"],
  ["a.js", js, (half) => `await (async () => {\n${half}})();\n`, "closures"],
  ["a.go", go, (half) => `func() {\n${half}}()\n`, "closures"],
  ["a.rs", (body) => `fn f(x: u8) {\n${body}}\n`, (half) => `(|| {\n${half}})();\n`, "closures"],
  ["a.cpp", (body) => `void f(int x) {\n${body}}\n`, (half) => `[&] {\n${half}}();\n`, "closures"],
  ["a.php", (body) => `<?php\n${js(body)}`, (half) => `(function () {\n${half}})();\n`, "closures"],
  ["A.java", inClass, (half) => `((Runnable) () -> {\n${half}}).run();\n`, "closures"],
  ["a.js", js, (half, at) => `function ${NAMES[at]}() {\n${half}}\n${NAMES[at]}();\n`, "local functions"],
  ["a.go", go, (half, at) => `${NAMES[at]} := func() {\n${half}}\n${NAMES[at]}()\n`, "local functions"],
  ["A.cs", inClass, (half, at) => `void ${NAMES[at]}() {\n${half}}\n${NAMES[at]}();\n`, "local functions"],
  ["a.js", js, (half) => `x.items.forEach((x) => {\n${half}});\n`, undefined],
  [
    "a.js",
    js,
    (half, at) => `const ${NAMES[at]} = (x) => {\n${half}};\n${NAMES[at]}(x.a);\n${NAMES[at]}(x.b);\n`,
    undefined,
  ],
  ["a.js", js, (half, at) => `const ${NAMES[at]} = (x) => {\n${half}};\nx.on("a", ${NAMES[at]});\n`, undefined],
  ["a.go", go, (half) => `go func() {\n${half}}()\n`, undefined],
])("%s, case %#", async (path, whole, wrap, expected) => {
  expect(await hiding(path, whole, braces, wrap)).toBe(expected);
});

test("in languages without braces", async () => {
  const local = (half: string, at: number) => `  def ${NAMES[at]}():\n${half}  ${NAMES[at]}()\n`;
  expect(await hiding("a.py", (body) => `def f(x):\n${body}`, python("  "), local, python("    "))).toBe(
    "local functions",
  );
  expect(
    await hiding(
      "a.rb",
      (body) => `def f(x)\n${body}end\n`,
      ruby,
      (half) => `-> {\n${half}}.call\n`,
    ),
  ).toBe("closures");
});
