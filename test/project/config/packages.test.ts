import { afterEach, expect, test, vi } from "vitest";
import { CONFIG_PATH, loadConfig, loadConfigWithKnownPackages } from "../../../project/config/load.js";
import { detached } from "../../../project/config/packages.js";
import { severityOf, thresholdsFor } from "../../../project/config/thresholds.js";
import { newConfigFile } from "../../../project/config/written.js";
import { listFiles } from "../../../project/selection/list.js";
import { addFiles, commitAll, folderWith } from "../files/temporary-folder.js";

afterEach(() => vi.unstubAllEnvs());

const configs = (byFolder: Record<string, object>) =>
  Object.fromEntries(Object.entries(byFolder).map(([at, value]) => [`${at}/${CONFIG_PATH}`, JSON.stringify(value)]));
const nesting = (value: number) => ({ thresholds: { nesting: value } });

test("the nearest config governs a file, as it does from inside its package", () => {
  const root = folderWith(
    configs({
      ".": { thresholds: { nesting: 1, parameters: 2 } },
      web: { ...nesting(2), severityLevels: { nesting: "info" }, overrides: [{ files: ["/old"], ...nesting(9) }] },
      "web/inner": nesting(3),
      untouched: newConfigFile(),
    }),
  );
  const { config } = loadConfig(root);
  const paths = ["a.js", "web2/a.js", "web/x/a.js", "web/old/a.js", "web/inner/a.js", "untouched/a.js"];
  expect(paths.map((path) => thresholdsFor(config, path).nesting)).toEqual([1, 1, 2, 9, 3, 1]);
  expect(thresholdsFor(config, "web/a.js").parameters).toBeNull();
  expect(["a.js", "web/a.js"].map((path) => severityOf(config, "nesting", path))).toEqual(["warning", "info"]);
  const stored = JSON.parse(JSON.stringify(detached(config)));
  expect(paths.map((path) => thresholdsFor(stored, path).nesting)).toEqual([1, 1, 2, 9, 3, 1]);
});

test.each([true, false])("a file in a package has to pass both configs (git: %s)", async (hasGit) => {
  const measured = ["lib/a.js", "web/src/a.js", "web/vendor/ours/a.js"];
  const skipped = ["web/a.js", "web/src/old/a.js", "web/src/a.spec.js", "web/vendor/a.js", "gone/src/a.js"];
  const root = folderWith({
    ...Object.fromEntries([...measured, ...skipped, "web/src/node_modules/d/a.js"].map((path) => [path, ""])),
    ...configs({
      ".": { exclude: ["*.spec.js", "gone"] },
      web: { includeDirs: ["src", "vendor/ours", "../lib"], exclude: ["src/old", "../lib/a.js"] },
      gone: { includeDirs: ["src"] },
      "web/src/node_modules/d": { showLogs: "a dependency's config is never read" },
    }),
  });
  const { config, problems } = loadConfig(hasGit ? commitAll(root) : root);
  expect([await listFiles(root, config), problems]).toEqual([measured, []]);
});

test("a package does not decide where the log goes or what the agent hears", () => {
  const { config } = loadConfig(folderWith(configs({ web: { outputDirectory: "x", feedback: "enforce" } })));
  thresholdsFor(config, "web/a.js");
  expect(config).toMatchObject({ outputDirectory: "", feedback: "silent" });
});

test("once a hook has come across a package, a change to its config changes the stored config", () => {
  vi.stubEnv("CLAUDE_PLUGIN_DATA", folderWith());
  const root = folderWith(configs({ web: nesting(2) }));
  thresholdsFor(loadConfigWithKnownPackages(root).config, "web/a.js");
  addFiles(root, configs({ web: nesting(7) }));
  const stored = JSON.parse(JSON.stringify(loadConfigWithKnownPackages(root).config));
  expect(stored.packages.web.thresholds.nesting).toBe(7);
});
