import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { supportedExtensions } from "../../../analyzers/registry.js";
import { CONFIG_PATH, loadConfig, parseConfig, resolveConfig } from "../../../project/config/load.js";
import { configSchema } from "../../../project/config/file-schema.js";
import { defaultConfig } from "../../../project/config/schema.js";
import { severityOf, thresholdsFor } from "../../../project/config/thresholds.js";
import { configJsonSchema } from "../../../tools/config-schema.js";
import { ENCODERS } from "../files/encoders.js";
import { folderWith } from "../files/temporary-folder.js";

const defaults = defaultConfig();
const legacy = JSON.parse(readFileSync("fixtures/legacy/config-1.1.1.json", "utf8"));

test("no file means the defaults", () => {
  expect(loadConfig(folderWith())).toMatchObject({ config: defaults, problems: [], exists: false });
  expect(defaults.includeExtensions.toSorted()).toEqual(supportedExtensions().sort());
});

test("the legacy defaults mean today's, unless chosen in today's version", () => {
  expect(resolveConfig(legacy)).toEqual({ config: defaults, problems: [] });
  const chosen = resolveConfig({ ...legacy, _pluginVersion: "2.0.0" });
  expect(chosen.config.includeExtensions).toEqual(legacy.includeExtensions);
});

test("the lists that 2.0.0 wrote mean today's defaults, also in a file that was edited since", () => {
  const written = JSON.parse(readFileSync("fixtures/legacy/config-2.0.0.json", "utf8"));
  expect(resolveConfig({ ...written, feedback: "advise" }).config).toEqual({ ...defaults, feedback: "advise" });
  const shorter = written.includeExtensions.slice(1);
  expect(resolveConfig({ ...written, includeExtensions: shorter }).config.includeExtensions).toEqual(shorter);
});

test("a language that we do not have is named, and the other extensions stay mapped", () => {
  const { config, problems } = resolveConfig({ languages: { ".inc": "php", ".pl": "perl" } });
  expect(config.languages).toEqual({ ".inc": "php" });
  expect(problems).toEqual([expect.stringMatching(/^languages\[".pl"\] must be one of javascript, .* but is "perl"/)]);
});

test.each(Object.entries(ENCODERS))("comments and trailing commas in %s", (_, encode) => {
  const root = folderWith({ "my.json": encode('// ours\r{ "excludeDirs": ["généré",], /* x */ }') });
  const config = { ...defaults, excludeDirs: ["généré"] };
  expect(loadConfig(root, { file: "my.json" })).toMatchObject({ config, problems: [], exists: true });
});

test.each([
  ['{\n  "showLogs": true\n  "exclude": []\n}', "syntax error at line 3, column 3: a comma is missing"],
  ['{\r  "showLogs": true\r  "exclude": []\r}', "syntax error at line 3, column 3: a comma is missing"],
  ['{"exclude": ["a\\gen"]}', "syntax error at line 1, column 14: a backslash must be doubled (or use / in paths)"],
  ["[]", "the config must be a JSON object"],
  [" ", "the file is empty"],
  ["[".repeat(100_000), "the file nests too deeply"],
])("unusable text %#", (text, cause) => {
  expect(parseConfig(text)).toEqual({ config: defaults, problems: [`${cause}; using the defaults`] });
});

test("a folder in the file's place is a problem", () => {
  const { problems, exists } = loadConfig(folderWith({ [`${CONFIG_PATH}/a`]: "" }));
  expect([problems, exists]).toEqual([["not a regular file; using the defaults"], true]);
});

test("each bad value falls back alone", () => {
  const { config, problems } = resolveConfig({
    logFile: "../a.md",
    feedback: "advise",
    thresholds: { nesting: "3", fileLength: 80, functionLength: null },
    excludeDirs: [1],
    exclude: ["a", "", "b"],
    overrides: [{ files: ["a"], thresholds: { nesting: -1, parameters: 3 } }, { thresholds: {} }, null],
  });
  expect(config).toEqual({
    ...defaults,
    feedback: "advise",
    thresholds: { ...defaults.thresholds, fileLength: 80, functionLength: null },
    exclude: ["a", "b"],
    overrides: [{ files: ["a"], thresholds: { parameters: 3 } }],
  });
  expect(problems[1]).toBe('thresholds.nesting must be a number of 0 or more, or null, but is "3"; using the default');
  expect(problems.map((problem) => problem.split(" ")[0]).join(" ")).toBe(
    "logFile thresholds.nesting excludeDirs[0] exclude[1] " +
      "overrides[0].thresholds.nesting overrides[1].files overrides[2]",
  );
});

test("an unknown key is named only if it looks like a slip", () => {
  expect(resolveConfig({ team: 1, _note: "", showlogs: true, thresholds: { cyclomatic: 3 } }).problems).toEqual([
    "showlogs is not a setting and is ignored; did you mean showLogs?",
    "thresholds.cyclomatic is not a setting and is ignored; did you mean cyclomaticComplexity?",
  ]);
});

test.each([{ exclude: {} }, { thresholds: [] }, { showLogs: 0 }])("%j only looks like the default", (value) => {
  expect(resolveConfig({ ...defaults, ...value }).problems).toHaveLength(1);
});

test("an explicit undefined hides no default", () => {
  expect(resolveConfig({ exclude: undefined, thresholds: { nesting: undefined } }).config).toStrictEqual(defaults);
});

test.each([{ complexity: "info" }, { complexity: "warning", cyclomaticComplexity: "info" }])(
  "severity %j",
  (levels) => {
    const { config } = resolveConfig({ severityLevels: levels });
    expect([severityOf(config, "cyclomaticComplexity"), severityOf(config, "nesting")]).toEqual(["info", "warning"]);
  },
);

test("later overrides win, rule by rule", () => {
  const { config } = resolveConfig({
    overrides: [
      { files: ["test"], thresholds: { nesting: 6, functionLength: null } },
      { files: ["*.py"], thresholds: { nesting: 2 } },
    ],
  });
  expect(thresholdsFor(config, "a/test/b.py")).toEqual({ ...defaults.thresholds, nesting: 2, functionLength: null });
  expect(thresholdsFor(config, "a.js")).toEqual(defaults.thresholds);
});

test("whatever stands beside a good value, the result is valid and keeps it", () => {
  const keys = [...Object.keys(defaults), ...Object.keys(defaults.thresholds), "files", "__proto__"];
  const junk = fc.object({ key: fc.constantFrom(...keys), maxDepth: 4 });
  const property = fc.property(junk, (value) => {
    const { config, problems } = resolveConfig({ ...value, feedback: "enforce" });
    expect(configSchema().safeParse(config).success).toBe(true);
    expect(config.feedback).toBe("enforce");
    expect(problems.join("")).not.toContain("\n");
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("config.schema.json is current (npx tsx tools/config-schema.ts)", () => {
  expect(readFileSync("config.schema.json", "utf8")).toBe(configJsonSchema());
});

test("the manual's example is a valid config", () => {
  const [, example] = /```jsonc\n([^]*?)```/.exec(readFileSync("docs/configuration.md", "utf8"))!;
  expect(parseConfig(example!)).toMatchObject({ config: { feedback: "advise" }, problems: [] });
});
