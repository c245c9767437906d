import { describe, expect, test } from "vitest";
import { measured } from "../measured.js";

/** A function `f` around a body, in each language. */
const WRAPPERS: Record<string, string> = {
  js: "function f() {\n#\n}",
  ts: "function f() {\n#\n}",
  tsx: "function f() {\n#\n}",
  py: "def f():\n#\n",
  go: "package a\nfunc f() {\n#\n}",
  rs: "fn f() {\n#\n}",
  java: "class A { void f() {\n#\n} }",
  c: "void f() {\n#\n}",
  cpp: "void f() {\n#\n}",
  m: "@implementation A\n- (void)f {\n#\n}\n@end",
  cs: "class A { void f() {\n#\n} }",
  rb: "def f\n#\nend",
  php: "<?php function f() {\n#\n}",
  swift: "func f() {\n#\n}",
  kt: "fun f() {\n#\n}",
  scala: "def f() = {\n#\n}",
  dart: "void f() {\n#\n}",
  sh: "f() {\n#\n}",
};

async function functionsOf(extension: string, body: string) {
  const file = await measured(
    WRAPPERS[extension]!.replace("#", () => body.replace(/^/gm, "  ")),
    `a.${extension}`,
    "core",
  );
  expect(file.status).toBe("ok");
  return file.functions;
}

const first = async (extension: string, body: string) => (await functionsOf(extension, body))[0]!;

describe("boolean operators", () => {
  const inLanguage = (extension: string, code: string) => {
    if (extension === "py") return code.replaceAll("&&", "and").replaceAll("||", "or").replaceAll("!", "not ");
    return extension === "php" ? code.replace(/\b[a-e]\b/g, "$$$&") : code;
  };

  test.each(Object.keys(WRAPPERS).filter((extension) => extension !== "sh"))("in %s", async (extension) => {
    const most = async (code: string) => (await first(extension, inLanguage(extension, code))).booleanOperators;
    expect(await most("g(a);")).toBe(0);
    expect(await most("g(a && b || c);\ng(d && e);")).toBe(2);
    expect(await most("g(a && !(b || (c && d)) && e);")).toBe(4);
    expect(await most("g(a && g(b || c || d) && e, a || b);")).toBe(2);
  });

  test("in a shell, a list and the tests in it are one condition", async () => {
    expect((await first("sh", "if [[ $a && $b ]] || ! c; then d && e; fi")).booleanOperators).toBe(2);
  });

  test("a fallback is no boolean operator, and a callback has its own conditions", async () => {
    const functions = await functionsOf("js", "x ||= a ?? b ?? c;\ng(a && (() => b || c || d));");
    expect(functions.map((unit) => unit.booleanOperators)).toEqual([1, 2]);
  });
});

describe("returns", () => {
  test.each([
    ...["js", "ts", "tsx", "java", "c", "cpp", "m", "cs", "php", "dart"].map(
      (id) => [id, 'if (a) return 1;\ng("return"); // return\nreturn;', 2] as const,
    ),
    ["js", "a.return(); g(() => { return 1; }); throw a;", 0],
    ["py", "if a:\n  return 1\nyield 2\nreturn", 2],
    ["go", "if a { return }\ndefer func() { return }()\nreturn", 2],
    ["rs", "if a { return 1; }\ng()?;\n2", 1],
    ["cpp", "if (a) co_return 1;\nco_return 2;", 2],
    ["cs", "yield return 1;", 0],
    ["rb", "return if a\nb.each { |c| return c }\n1", 2],
    ["swift", "guard a else { return }\nb.map { c in return c }\nreturn", 2],
    ["kt", "b.forEach { if (it) return@forEach else return }\nreturn", 2],
    ["scala", "if (a) return 1\n2", 1],
    ["sh", "a || return 1\necho return\nreturn", 2],
  ])("in %s: %j", async (extension, body, returns) => {
    expect((await first(extension, body)).returns).toBe(returns);
  });
});

describe("swallowed errors", () => {
  const total = async (extension: string, body: string) =>
    (await functionsOf(extension, body)).reduce((sum, unit) => sum + unit.swallowedErrors, 0);

  // A handler with `#` for its body, an idle body, and a comment.
  test.each([
    ...["js", "ts", "tsx", "dart"].map((id) => [id, "try { g(); } catch (e) {\n  #\n}", ";", "//"]),
    ...["java", "cpp", "cs"].map((id) => [id, "try { g(); } catch (E e) {\n  #\n} ", ";", "//"]),
    ["js", "g().catch((e) => {\n  #\n});", "", "//"],
    ["dart", "try { g(); } on E {\n  #\n} finally {}", "", "//"],
    ["c", "__try { g(); } __except (1) {\n  #\n}", "", "//"],
    ["m", "@try { g(); } @catch (E *e) {\n  #\n} @finally {}", "", "//"],
    ["php", "try { g(); } catch (E $e) {\n  #\n}", "", "//"],
    ["kt", "try { g() } catch (e: E) {\n  #\n}", "Unit", "//"],
    ["swift", "do { try g() } catch {\n  #\n}", "", "//"],
    ["scala", "try g() catch {\n  case e: E =>\n    #\n}", "()", "//"],
    ["py", "try:\n  g()\nexcept E as e:\n  #", "pass", "#"],
    ["py", "try:\n  g()\nexcept:\n  #", "...", "#"],
    ["rb", "begin\n  g\nrescue E => e\n  #\nend", "", "#"],
    ["go", "if err := g(); err != nil {\n  #\n}", "", "//"],
    ["rs", "match g() {\n  Ok(_) => {}\n  Err(_) => {\n    #\n  }\n}", "", "//"],
    ["rs", "if let Err(e) = g() {\n  #\n}", "", "//"],
    ["sh", "g || #", "true", "#"],
  ])("in %s: %j", async (extension, handler, idle, comment) => {
    const withBody = (body: string, after = "") => total(extension!, handler!.replace("#", body) + after);
    expect(await withBody(idle!)).toBe(1);
    expect(await withBody(idle!, `\n${comment} About what follows.\ng${extension === "sh" ? "" : "();"}`)).toBe(1);
    expect(await withBody(`${idle} ${comment} It is optional.`)).toBe(0);
    expect(await withBody(extension === "sh" ? "log" : "log();")).toBe(0);
  });

  test.each([
    ["java", "try { g(); } catch (E ignored) {}", 0],
    ["dart", "try { g(); } catch (ignored) {}", 0],
    ["java", "try { g(); } catch (A a) {} catch (B b) { throw b; } catch (C c) {}", 2],
    ["js", "try { g(); } catch {} // It is optional.", 0],
    ["js", "try { g(); } catch { return; }", 0],
    ["js", "try { g(); } finally {}\ng().then(() => {});\ng().catch(() => true);", 0],
    ["py", "try:\n  g()\nexcept E:\n  # It is optional.\n  pass", 0],
    ["py", "try:\n  g()\nexcept E:\n  'It is optional.'", 0],
    ["rb", "a = g rescue nil", 0],
    ["kt", "val ok = try { g() } catch (e: E) { true }", 0],
    ["rs", "match g() { Err(e) if e.is_busy() => {} Err(Gone) => (), Err(ref e) => (), }", 1],
    ["scala", "try g() catch handler", 0],
    ["go", "if err != nil {} else { g() }\nif a != nil {}", 0],
    ["sh", "g > log || :\ng && true", 1],
  ])("in %s: %j", async (extension, body, count) => {
    expect(await total(extension, body)).toBe(count);
  });
});
