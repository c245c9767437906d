import { chmodSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { CONFIG_PATH, loadConfig } from "../../../project/config/load.js";
import { ensureConfig } from "../../../project/ensure-config.js";
import { defaultConfig } from "../../../project/config/schema.js";
import { newConfigFile } from "../../../project/config/written.js";
import { VERSION } from "../../../project/version.js";
import { ENCODERS } from "../files/encoders.js";
import { addFiles, folderWith, isWindows } from "../files/temporary-folder.js";

const LEGACY = readFileSync("fixtures/legacy/config-1.1.1.json", "utf8");
const FRESH = newConfigFile();
const OLD = '"_pluginVersion": "1.1.1"';

function ensure(content: string | Buffer, root = folderWith()) {
  addFiles(root, { [CONFIG_PATH]: content });
  const outcome = ensureConfig(root);
  const bytes = readFileSync(join(root, CONFIG_PATH));
  return { outcome, bytes, text: bytes.toString() };
}

test("creates the defaults once, without the lists that later releases may change", () => {
  const root = folderWith({ "src/deep/a.py": "" });
  expect([ensureConfig(root), ensureConfig(root)]).toEqual(["created", "current"]);
  const written = JSON.parse(readFileSync(join(root, CONFIG_PATH), "utf8"));
  expect(written).toMatchObject({ thresholds: { nesting: 4 }, _pluginVersion: VERSION });
  expect([written.excludeDirs, written.includeExtensions]).toEqual([undefined, undefined]);
});

test("a project gets no config until it has code of its own", () => {
  const files = { "notes.md": "", Makefile: "", "node_modules/a/a.js": "", "tmp/a.js": "", ".gitignore": "tmp" };
  const root = folderWith(files);
  expect([ensureConfig(root), readdirSync(root).includes(".plugin-config")]).toEqual(["left", false]);
  addFiles(root, { "lib/a.rb": "" });
  expect(ensureConfig(root)).toBe("created");
});

test("an untouched legacy file gains the new keys, and is still plain JSON", () => {
  const { outcome, text } = ensure(LEGACY);
  const expected = JSON.parse(readFileSync("fixtures/legacy/config-2.0.0.json", "utf8"));
  expect([outcome, JSON.parse(text)]).toEqual(["migrated", { ...expected, _pluginVersion: VERSION }]);
});

test("keeps values, unknown keys, comments and the indentation", () => {
  const { text } = ensure(
    '{\n\t"team": "a", // ours\n\t"includeExtensions": [".js"],\n' +
      '\t"thresholds": {\n\t\t"nesting": "x" // why, not\n\t},\n\t' +
      OLD +
      "\n}",
  );
  expect(text).toContain('{\n\t"team": "a", // ours\n\t"includeExtensions": [".js"],\n');
  expect(text).toContain('\t\t"nesting": "x", // why, not\n\t\t"cyclomaticComplexity": 10,\n');
  const thresholds = { ...FRESH.thresholds, nesting: "x" };
  expect(parse(text)).toEqual({ ...FRESH, team: "a", includeExtensions: [".js"], thresholds });
});

test.each(Object.entries(ENCODERS))("keeps %s and CRLF", (_, encode) => {
  const withComment = `// größe 😀\n${LEGACY}`;
  const expected = encode(ensure(withComment).text.replaceAll("\n", "\r\n"));
  expect(ensure(encode(withComment.replaceAll("\n", "\r\n")))).toMatchObject({ outcome: "migrated", bytes: expected });
});

test("keeps a legacy code page", () => {
  const { outcome, bytes } = ensure(Buffer.from(`{"excludeDirs": ["généré"], ${OLD}}`, "latin1"));
  expect([outcome, JSON.parse(bytes.toString("latin1"))]).toEqual(["migrated", { ...FRESH, excludeDirs: ["généré"] }]);
});

test.each([
  [`{"_pluginVersion": "${VERSION}"}`, "current"],
  ['{"feedback":"enforce"}', "current"],
  ["// ours\n{}", "current"],
  ['{"_pluginVersion": "10.0.0"}', "left"],
  ['{"_pluginVersion": "latest"}', "left"],
  ['{"showLogs": tru', "left"],
  ["[]", "left"],
  ["", "left"],
])("does not touch %j", (text, outcome) => expect(ensure(text)).toMatchObject({ outcome, text }));

test.each(["1.10.0", "1.1", `${VERSION}-beta.1`])("%s is older", (version) => {
  expect(JSON.parse(ensure(`{"_pluginVersion": "${version}"}`).text)).toEqual(FRESH);
});

test.skipIf(isWindows)("writes through no symlink and over no read-only file", () => {
  const outside = folderWith({ "old.json": LEGACY });
  const [linkedFolder, linkedFile, dangling] = [
    folderWith({ "a.js": "" }),
    ...[1, 2].map(() => folderWith({ ".plugin-config/a": "", "a.js": "" })),
  ];
  symlinkSync(outside, join(linkedFolder!, ".plugin-config"));
  symlinkSync(join(outside, "old.json"), join(linkedFile!, CONFIG_PATH));
  symlinkSync(join(outside, "new.json"), join(dangling!, CONFIG_PATH));
  const readOnly = folderWith({ [CONFIG_PATH]: LEGACY });
  chmodSync(join(readOnly, CONFIG_PATH), 0o444);
  for (const root of [linkedFolder, linkedFile, dangling, readOnly]) expect(ensureConfig(root!)).toBe("left");
  expect([readdirSync(outside), readFileSync(join(outside, "old.json"), "utf8")]).toEqual([["old.json"], LEGACY]);
});

const gap = fc.constantFrom("", " ", "\n  ", "\r\n\t", "\r", " /* a, } */ ", ' // "b", ]\n');
const container = (open: string, member: fc.Arbitrary<string>, close: string) =>
  fc.tuple(fc.array(fc.tuple(gap, member, gap), { maxLength: 5 }), fc.boolean(), gap).map(([members, comma, end]) => {
    const body = members.map((parts) => parts.join("")).join(",");
    return `${open}${body}${comma && body ? "," : ""}${end}${close}`;
  });
const property = (keys: string[], value: fc.Arbitrary<string>) =>
  fc.tuple(fc.constantFrom(...keys), gap, value).map(([key, space, json]) => `"${key}":${space}${json}`);
const anyValue = fc.oneof(
  fc.constantFrom("7", '"info"'),
  fc.jsonValue({ maxDepth: 1 }).map((one) => JSON.stringify(one)),
);
const section = container("{", property(["nesting", "complexity", "cyclomaticComplexity", "x"], anyValue), "}");
const legacyList = gap.map((end) => JSON.stringify(JSON.parse(LEGACY).includeExtensions).replace("]", `${end}]`));
const oldConfig = container(
  "{",
  fc.oneof(
    property(["thresholds", "severityLevels"], section),
    property([...Object.keys(defaultConfig()), "mine"], anyValue),
    property(["includeExtensions"], legacyList),
  ),
  "}",
).map((text) => `{${OLD},${text.slice(1)}`);

test("any older config keeps its meaning and every character, and gains every key", () => {
  const root = folderWith();
  const check = fc.property(oldConfig, (before) => {
    addFiles(root, { [CONFIG_PATH]: before });
    const meaning = JSON.stringify(loadConfig(root));
    const { outcome, text } = ensure(before, root);
    expect([outcome, JSON.stringify(loadConfig(root)), ensureConfig(root)]).toEqual(["migrated", meaning, "current"]);
    expect(Object.keys(parse(text))).toEqual(expect.arrayContaining(Object.keys(FRESH)));
    let position = 0;
    expect(
      [...before.replace("1.1.1", "")].every((character) => (position = text.indexOf(character, position) + 1) > 0),
    ).toBe(true);
  });
  fc.assert(check, { seed: 1, numRuns: 300 });
});
