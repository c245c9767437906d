import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CONFIG_PATH } from "../../../project/config/load.js";
import { ensureConfig } from "../../../project/ensure-config.js";
import { isUneditedConfig } from "../../../project/config/written.js";
import { folderWith } from "../files/temporary-folder.js";

const writtenBy = (version: string) => readFileSync(`fixtures/legacy/config-${version}.json`, "utf8");

test.each(["1.1.1", "2.0.0"])("the file that %s wrote is unedited, before and after a session start", (version) => {
  const root = folderWith({ [CONFIG_PATH]: writtenBy(version) });
  expect(isUneditedConfig(root)).toBe(true);
  ensureConfig(root);
  expect(isUneditedConfig(root)).toBe(true);
});

test("a new file is unedited, and a missing one is not", () => {
  const root = folderWith({ "a.js": "" });
  expect(isUneditedConfig(root)).toBe(false);
  ensureConfig(root);
  expect(isUneditedConfig(root)).toBe(true);
});

test.each([
  ["a changed value", writtenBy("2.0.0").replace('"nesting": 4', '"nesting": 5')],
  ["a comment", `// ours\n${writtenBy("2.0.0")}`],
  ["a key of the user's", writtenBy("2.0.0").replace("{", '{"team": 1,')],
  ["a file written by hand", '{"feedback": "silent"}'],
])("%s is an edit", (_, text) => expect(isUneditedConfig(folderWith({ [CONFIG_PATH]: text }))).toBe(false));
