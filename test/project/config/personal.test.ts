import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { CONFIG_PATH, loadConfig } from "../../../project/config/load.js";
import { personalConfigPath } from "../../../project/config/personal.js";
import { newConfigFile } from "../../../project/config/written.js";
import { folderWith } from "../files/temporary-folder.js";

afterEach(() => vi.unstubAllEnvs());

const MINE = { feedback: "advise", showLogs: true, thresholds: { nesting: 2, parameters: 3 }, exclude: ["mine"] };
const writtenBy = (version: string) => JSON.parse(readFileSync(`fixtures/legacy/config-${version}.json`, "utf8"));

function load(project: object | undefined, personal: object = MINE, options = {}) {
  vi.stubEnv("XDG_CONFIG_HOME", folderWith({ "complexity-monitor/config.json": JSON.stringify(personal) }));
  return loadConfig(folderWith(project && { [CONFIG_PATH]: JSON.stringify(project) }), options);
}

test.each([
  ["no file", undefined],
  ["a new file", newConfigFile()],
  ["the file of 2.0.0", writtenBy("2.0.0")],
  ["the file of 1.1.1", writtenBy("1.1.1")],
])("the personal config shows through %s", (_, project) => expect(load(project).config).toMatchObject(MINE));

test("of a generated file that was edited, only the edit wins", () => {
  const written = writtenBy("2.0.0");
  const { config } = load({ ...written, thresholds: { ...written.thresholds, nesting: 6 } });
  expect(config).toMatchObject({ ...MINE, thresholds: { nesting: 6, parameters: 3 } });
  expect(load({ ...newConfigFile(), feedback: "silent" }).config.feedback).toBe("silent");
});

test("a hand-written file wins, also where it chooses the default", () => {
  const chosen = { feedback: "silent", thresholds: { nesting: 4 }, exclude: [] };
  expect(load(chosen).config).toMatchObject({ ...chosen, showLogs: true, thresholds: { nesting: 4, parameters: 3 } });
});

test("it can be left out", () => expect(load(undefined, MINE, { personal: false }).config.feedback).toBe("silent"));

test("a problem in it names the file", () => {
  const { problems } = load({}, { showLogs: 1 });
  expect(problems).toEqual([`${personalConfigPath()}: showLogs must be true or false, but is 1; using the default`]);
});

test.each([
  ["linux", {}, "/home/u/.config"],
  ["linux", { XDG_CONFIG_HOME: "relative" }, "/home/u/.config"],
  ["darwin", {}, "/home/u/Library/Application Support"],
  ["darwin", { XDG_CONFIG_HOME: "/x" }, "/x"],
  ["win32", { APPDATA: "/roaming" }, "/roaming"],
])("on %s with %j it lies in %s", (platform, env, folder) => {
  vi.stubEnv("HOME", "/home/u").stubEnv("USERPROFILE", "/home/u");
  expect(personalConfigPath(env, platform)).toBe(join(folder, "complexity-monitor", "config.json"));
});
