import { readdirSync, readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { isWindows } from "../project/files/temporary-folder.js";

const json = (path: string) => JSON.parse(readFileSync(path, "utf8"));

test("the package has no runtime dependency and no install script", () => {
  const manifest = json("package.json");
  expect(Object.keys(manifest).filter((key) => /dependencies$/i.test(key))).toEqual(["devDependencies"]);
  expect(Object.keys(manifest.scripts).filter((name) => /^(?:pre|post)?install$/.test(name))).toEqual([]);
});

test.each(["package-lock.json", "test/external/package-lock.json"])("%s names no registry", (path) => {
  expect(Object.entries<any>(json(path).packages).filter(([, entry]) => entry.resolved)).toEqual([]);
});

test.skipIf(isWindows)("dist/ is as open to other users as any new folder", () => {
  expect(statSync("dist").mode).toBe(statSync("dist/grammars").mode);
});

test("the notices credit every grammar, and the bundled packages", () => {
  const notices = readFileSync("dist/THIRD-PARTY-NOTICES.txt", "utf8");
  const isCredited = (name: string) => new RegExp(`(?:^|/)${name}(?:\\.wasm: Copyright| \\d)`, "m").test(notices);
  const grammars = readdirSync("dist/grammars").map((file) => file.replace(".wasm", ""));
  expect([...grammars, "zod", "commander", "picomatch"].filter((name) => !isCredited(name))).toEqual([]);
  expect(isCredited("vitest")).toBe(false);
});

test.each(["init-config", "begin-turn", "check-complexity", "finalize-session"])(
  "%s starts without the parser and without the check of a config",
  (hook) => {
    const marks = ["ts_parser_parse_wasm", "it is ignored"];
    const holds = (program: string) =>
      marks.filter((mark) => readFileSync(`dist/${program}.cjs`, "utf8").includes(mark));
    expect(holds("cli")).toEqual(marks);
    expect(holds(hook)).toEqual([]);
  },
);
