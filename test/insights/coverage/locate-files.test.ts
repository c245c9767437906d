import { join } from "node:path";
import { expect, test } from "vitest";
import { FileLocator } from "../../../insights/coverage/locate-files.js";
import { Hits, type Report } from "../../../insights/coverage/report.js";
import { folderWith } from "../../project/files/temporary-folder.js";

interface Setting extends Partial<Report> {
  at?: string;
  unmeasured?: Record<string, string>;
}

/** Paths are separated by spaces. In the answer, `-` is no file and `a|b` is ambiguous. */
function locate(project: string, reported: string, { at = "lcov.info", unmeasured, ...report }: Setting = {}) {
  const measured = project.split(" ");
  const root = folderWith({ ...Object.fromEntries(measured.map((path) => [path, ""])), ...unmeasured });
  const files = reported.split(" ").map((path) => ({ path: path.replace("ROOT", root), hits: new Hits() }));
  const located = new FileLocator(root, measured).locate({ format: "lcov", files, ...report }, join(root, at));
  return [...located.values()].map((candidates) => candidates.join("|") || "-").join(" ");
}

test.each([
  ["from the root", "a.js src/a.js", "./src/a.js a.js", "src/a.js a.js"],
  ["in this checkout", "a.js src/a.js", "ROOT/src/a.js ROOT/a.js", "src/a.js a.js"],
  ["from another machine", "a.js src/a.js", "/home/ci/shop/src/a.js", "src/a.js"],
  ["from Windows", "src/Cart.cs", "D:\\a\\shop\\SRC\\cart.cs", "src/Cart.cs"],
  ["from a network share", "src/a.c", "\\\\host\\share\\src\\a.c", "src/a.c"],
  ["as a URL", "src/größe.js", "file:///C:/shop/src/gr%C3%B6%C3%9Fe.js", "src/größe.js"],
  ["from a build folder", "src/a.c", "../../src/a.c", "src/a.c"],
  ["from a package", "pkg/src/a.js", "src/a.js", "pkg/src/a.js"],
  ["from a container", "api/a.py api/b.py web/a.py", "/app/a.py /app/b.py", "api/a.py api/b.py"],
  ["whose root is named like a folder", "a.js b.js app/a.js", "/app/a.js /app/b.js", "a.js b.js"],
  [
    "from joined reports",
    "p/src/a.js p/src/b.js q/src/c.js",
    "src/a.js src/b.js src/c.js",
    "p/src/a.js p/src/b.js q/src/c.js",
  ],
  ["of a deleted file", "a.js b.js c.js", "/ci/a.js /ci/b.js /ci/old/c.js", "a.js b.js -"],
  ["of a deleted file at the root", "a.js b.js lib/c.js", "a.js b.js c.js", "a.js b.js -"],
  ["with only the name in common", "src/a.js", "/ci/lib/a.js", "-"],
  ["of a dependency", "lib/a.js", "/ci/node_modules/x/lib/a.js", "-"],
  ["that fits two files", "p/src/a.js q/src/a.js", "src/a.js", "p/src/a.js|q/src/a.js"],
  ["that fits two, beside sure ones", "p/a.js q/a.js b.js c.js", "a.js b.js c.js", "p/a.js|q/a.js b.js c.js"],
  ["from afar that fits two", "p/a.js q/a.js", "/ci/a.js", "p/a.js|q/a.js"],
  [
    "that two joined reports share",
    "p/i.js p/a.js p/b.js q/i.js q/c.js",
    "i.js a.js b.js c.js",
    "p/i.js|q/i.js p/a.js p/b.js q/c.js",
  ],
])("a path %s", (_, project, reported, expected) => {
  expect(locate(project, reported)).toBe(expected);
});

test("the report's own folder decides between packages", () => {
  expect(locate("src/a.js p/src/a.js q/src/a.js", "src/a.js", { at: "q/coverage/lcov.info" })).toBe("q/src/a.js");
  expect(locate("src/a.js p/src/a.js q/src/a.js", "src/a.js", { at: "coverage/lcov.info" })).toBe("src/a.js");
});

test("an excluded file does not lend its coverage to a namesake", () => {
  expect(locate("a.js", "dist/a.js", { unmeasured: { "dist/a.js": "" } })).toBe("-");
  expect(locate("a.js", "ROOT/dist/a.js", { unmeasured: { "dist/a.js": "" } })).toBe("-");
});

test("Cobertura's sources tell where a name lies", () => {
  const project = "api/a.py api/b.py web/a.py web/c.py";
  expect(locate(project, "a.py", { sources: ["C:\\ci\\web"] })).toBe("web/a.py");
  expect(locate(project, "a.py b.py c.py", { sources: ["/ci/api", "/ci/web"] })).toBe(
    "api/a.py|web/a.py api/b.py web/c.py",
  );
});

test("go.mod turns import paths into folders", () => {
  const unmeasured = { "go.mod": "module example.com/shop/v2\n", "tools/go.mod": "// x\nmodule example.com/cli\n" };
  const reported = "example.com/shop/v2/main.go example.com/cli/main.go example.com/cli/gone/main.go";
  expect(locate("main.go v2/main.go tools/main.go", reported, { format: "go", unmeasured })).toBe(
    "main.go tools/main.go -",
  );
});

test("a name that very many files have is placed by the other paths, or by the report's folder", () => {
  const project = ["p59/src/a.js", ...Array.from({ length: 60 }, (_, at) => `p${at}/src/index.js`)].join(" ");
  expect(locate(project, "/app/src/index.js /app/src/a.js")).toBe("p59/src/index.js p59/src/a.js");
  expect(locate(project, "src/index.js", { at: "p58/coverage/lcov.info" })).toBe("p58/src/index.js");
  expect(locate(project, "src/index.js").split("|")).toHaveLength(50);
});

test.each([
  ["src/lib.rs", "ROOT/src/lib.rs /home/ci/.cargo/registry/src/index/dep-1.0.0/src/lib.rs", "src/lib.rs -"],
  ["src/io/mod.rs a.rs", "a.rs /rustc/0abc/library/std/src/io/mod.rs", "a.rs -"],
  ["src/index.js", "src/index.js ../sibling/src/index.js", "src/index.js -"],
  ["src/a.js src/b.js", "src/a.js src/b.js ../x/src/a.js ../x/src/b.js", "src/a.js src/b.js - -"],
  ["utils.py", "/usr/lib/python3/site-packages/dep/utils.py", "-"],
  ["shop/a.py", "/ci/.tox/py/site-packages/shop/a.py", "shop/a.py"],
  ["src/a.c src/b.c", "/ci/us/src/a.c /ci/us/src/b.c /opt/them/src/a.c", "src/a.c src/b.c -"],
  ["src/a.c", "/ci/one/src/a.c /ci/two/src/a.c", "- -"],
  ["a.c b.c", "/ci/shop/a.c /ci/shop/b.c D:/a/shop/a.c D:/a/shop/b.c", "a.c b.c a.c b.c"],
  ["a.c", "a.c ROOT/a.c", "a.c a.c"],
])("in a project of %s, no stranger among %s lends its coverage", (project, reported, expected) => {
  expect(locate(project, reported)).toBe(expected);
});

test("JaCoCo's files are found by the package that they declare, then by the report's module", () => {
  const texts = {
    "app/src/main/kotlin/Main.kt": "package com.shop",
    "app/src/main/java/com/shop/Fee.java": "package com.shop;",
    "lib/src/main/java/com/shop/Fee.java": "package com.shop;",
    "lib/src/main/java/com/shop/Util.java": "package com.shop;",
  };
  const setting = { format: "jacoco" as const, at: "lib/build/jacoco.xml", unmeasured: texts };
  expect(locate(Object.keys(texts).join(" "), "com/shop/Main.kt com/shop/Fee.java org/dep/Util.java", setting)).toBe(
    "app/src/main/kotlin/Main.kt lib/src/main/java/com/shop/Fee.java -",
  );
});
