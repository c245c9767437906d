import { expect, test } from "vitest";
import { edgesOf, graphOf } from "./sample.js";

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, "\n"]));

test("JavaScript and TypeScript: every form of import, with its kind", async () => {
  const main = `import a from "./a.js"; import type { B } from "./b"; import { type C } from "./c";
    import { D } from "./d"; export * from "./e"; export type { F } from "./f"; import g = require("./g");
    const h = require("./h"); function late() { require("./i"); } import("./j"); let k: typeof import("./k");
    let d: D; import "react"; import "./missing"; // import "./comment"
    const text = 'import "./comment"';`;
  const files = {
    "main.ts": main,
    ...empty(..."abcdfghijk".split("").map((name) => `${name}.ts`), "e/index.ts", "comment.ts"),
  };
  expect((await edgesOf(files)).map((edge) => edge.slice("main.ts > ".length))).toEqual([
    "a.ts",
    "b.ts type",
    "c.ts type",
    "d.ts type",
    "e/index.ts",
    "f.ts type",
    "g.ts",
    "h.ts",
    "i.ts dynamic",
    "j.ts dynamic",
    "k.ts type",
  ]);
});

test("tsconfig paths through extends, baseUrl, package imports, Vue and Svelte", async () => {
  const files = {
    "base.json":
      '{ // shared\n"compilerOptions": { "baseUrl": ".", "paths": { "~lib/*": ["src/lib/*"], "cart": ["src/cart/index.ts"] } } }',
    "tsconfig.json": '{ "extends": "./base.json" }',
    "package.json": '{ "imports": { "#db": "./src/db.js" } }',
    "src/App.vue":
      '<template><p/></template>\n<script setup lang="ts">\nimport "~lib/a.js"; import "cart"; import "./B.svelte"\n</script>',
    "src/B.svelte": '<script>\nimport "#db"; import "src/lib/a"\n</script>',
    ...empty("src/lib/a.ts", "src/cart/index.ts", "src/db.ts"),
  };
  expect(await edgesOf(files)).toEqual([
    "src/App.vue > src/B.svelte",
    "src/App.vue > src/cart/index.ts",
    "src/App.vue > src/lib/a.ts",
    "src/B.svelte > src/db.ts",
    "src/B.svelte > src/lib/a.ts",
  ]);
});

test("workspaces that are neither installed nor built, under a tsconfig whose base is not installed", async () => {
  const files = {
    "app/package.json": '{ "name": "app" }',
    "app/tsconfig.json":
      '{ "extends": "@tsconfig/node20/tsconfig.json", "compilerOptions": { "paths": { "own/*": ["./parts/*"] } } }',
    "app/main.ts": 'import "@shop/core"; import "@shop/core/tax"; import "plain"; import "plain/deep"; import "own/x";',
    "core/package.json":
      '{ "name": "@shop/core", "exports": { ".": { "import": "./dist/index.js" }, "./tax": "./dist/rules/tax.js" } }',
    "plain/package.json": '{ "name": "plain", "main": "start.js" }',
    ...empty("core/src/index.ts", "core/src/rules/tax.ts", "plain/start.js", "plain/deep.js", "app/parts/x.ts"),
  };
  expect((await edgesOf(files)).map((edge) => edge.split(" > ")[1])).toEqual([
    "app/parts/x.ts",
    "core/src/index.ts",
    "core/src/rules/tax.ts",
    "plain/deep.js",
    "plain/start.js",
  ]);
});

test("Python: absolute, relative, lazy and type-only imports", async () => {
  const files = {
    "src/shop/cart.py":
      "import json, shop.a\nfrom . import b, VERSION\nfrom .sub.c import x\nif TYPE_CHECKING:\n    from shop import d\nelse:\n    import shop.f\ndef f():\n    import shop.e\n",
    "src/shop/sub/c.py": "from ..a import *\n",
    "tests/test_cart.py": "from shop.cart import f\n",
    ...empty(...["__init__", "json", "a", "b", "d", "e", "f", "sub/__init__"].map((name) => `src/shop/${name}.py`)),
  };
  expect((await edgesOf(files)).map((edge) => edge.replaceAll("src/shop/", ""))).toEqual([
    "cart.py > __init__.py",
    "cart.py > a.py",
    "cart.py > b.py",
    "cart.py > d.py type",
    "cart.py > e.py dynamic",
    "cart.py > f.py",
    "cart.py > sub/c.py",
    "sub/c.py > a.py",
    "tests/test_cart.py > cart.py",
  ]);
});

test("Go: an import leads to the files of its package, without tests", async () => {
  const files = {
    "go.mod": "module example.com/shop\n",
    "main.go": 'package main\nimport (\n"fmt"\nc "example.com/shop/cart"\n"example.com/shopping/cart"\n)\n',
    "cart/a.go": "package cart\n",
    "cart/b.go": "package cart\n",
    "cart/a_test.go": "package cart\n",
    "cart/gen.go": "//go:build ignore\n\npackage cart\n",
    "fmt/own.go": "package fmt\n",
  };
  expect(await edgesOf(files)).toEqual(["main.go > cart/a.go", "main.go > cart/b.go"]);
});

test("Rust: modules, uses and paths, in and between crates, with no cycle", async () => {
  const files = {
    "Cargo.toml": '[package]\nname = "my-shop"\n',
    "src/lib.rs": 'mod cart; pub mod tax; #[path = "other.rs"] mod odd;',
    "src/cart.rs": "mod line; use crate::{tax::Rate, odd::*}; use std::fmt; mod tests { use super::*; }",
    "src/cart/line.rs": "fn f() { super::super::tax::rate(); }",
    "src/tax/mod.rs": "use super::cart::Cart;",
    "src/other.rs": "\n",
    "tests/all.rs": "use my_shop::tax;",
  };
  expect((await edgesOf(files)).map((edge) => edge.replaceAll("src/", ""))).toEqual([
    "cart.rs > cart/line.rs",
    "cart.rs > other.rs",
    "cart.rs > tax/mod.rs",
    "cart/line.rs > tax/mod.rs",
    "lib.rs > cart.rs",
    "lib.rs > other.rs",
    "lib.rs > tax/mod.rs",
    "tax/mod.rs > cart.rs",
    "tests/all.rs > tax/mod.rs",
  ]);
  expect((await graphOf(files)).cycles).toEqual([]);
});

test("Rust: modules, uses and paths in a macro's arguments", async () => {
  const { edges } = await graphOf({
    "src/lib.rs":
      'cfg_net! {\n  // mod old;\n  pub(crate) mod net;\n  #[path = "other.rs"]\n  mod odd;\n}\nmod outer {\n  cfg_io! { mod deep; fn f() {} }\n}\n',
    "src/net.rs":
      'cfg_test! { mod tests { use super::*; } }\nfn f() { log!("crate::outer::deep::a", crate::odd::Rate); }\n',
    "src/other.rs": "cfg_io! { use crate::{net::{Socket as S, self}}; }\nquote! { use crate::outer::deep::A; }\n",
    "src/outer/deep.rs": "\n",
    "src/old.rs": "\n",
  });
  expect(edges.map(({ from, to, line }) => `${from}:${line} > ${to}`.replaceAll("src/", ""))).toEqual([
    "lib.rs:3 > net.rs",
    "lib.rs:5 > other.rs",
    "lib.rs:8 > outer/deep.rs",
    "net.rs:2 > other.rs",
    "other.rs:1 > net.rs",
  ]);
});

test.each([
  [
    "Java",
    {
      "A.java": "package a; import b.B.Inner; import static b.C.f; import c.*; class A { D d; }",
      "B.java": "package b; class B {}",
      "C.java": "package b; class C {}",
      "D.java": "package c; class D {}",
      "E.java": "package c; class E {}",
    },
    ["B.java", "C.java", "D.java"],
  ],
  [
    "Kotlin",
    {
      "A.kt": "package a\nimport b.total\nimport b.J as K\n",
      "B.kt": "package b\nfun total() = 1\n",
      "J.java": "package b; class J {}",
    },
    ["B.kt", "J.java"],
  ],
  [
    "Scala",
    {
      "A.scala": "package a\nimport b.{B, C => X}\nimport c._\nclass A(d: D)\n",
      "B.scala": "package b\nclass B\n",
      "C.scala": "package b\nobject C\n",
      "D.scala": "package c\ntrait D\n",
    },
    ["B.scala", "C.scala", "D.scala"],
  ],
  [
    "C",
    {
      "a.c": '#include "a.h"\n#include <string.h>\n#include "net/b.h"\n/*\n#include "c.h"\n*/\n',
      ...empty("a.h", "c.h", "compat/string.h", "include/net/b.h"),
    },
    ["a.h", "include/net/b.h"],
  ],
  [
    "Dart",
    {
      "pubspec.yaml": "name: shop\n",
      "lib/a.dart": "import 'package:shop/b.dart';\nexport 'src/c.dart';\nimport 'dart:io';\n",
      ...empty("lib/b.dart", "lib/src/c.dart"),
    },
    ["lib/b.dart", "lib/src/c.dart"],
  ],
  [
    "PHP",
    {
      "a.php": "<?php\nuse Shop\\{Cart};\nrequire __DIR__ . '/c.php';\n",
      "b.php": "<?php\nnamespace Shop;\nclass Cart {}\n",
      "c.php": "<?php\n",
    },
    ["b.php", "c.php"],
  ],
  [
    "Ruby",
    {
      "a.rb": 'require "json"\nrequire "shop/cart"\nrequire_relative "b"\n',
      ...empty("b.rb", "lib/shop/cart.rb", "lib/shop/json.rb"),
    },
    ["b.rb", "lib/shop/cart.rb"],
  ],
])("%s", async (_language, files, targets) => {
  expect((await edgesOf(files)).map((edge) => edge.split(" > ")[1])).toEqual(targets);
});

test("paths count from a tsconfig.app.json that tsconfig.json refers to", async () => {
  const edges = await edgesOf({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    "tsconfig.app.json": '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
    "src/a.ts": 'import "~/ui";',
    "src/ui/index.ts": "",
  });
  expect(edges).toEqual(["src/a.ts > src/ui/index.ts"]);
});
