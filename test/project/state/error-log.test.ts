import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { logError, recentErrors } from "../../../project/state/error-log.js";
import { folderWith } from "../files/temporary-folder.js";

test("the error log stays bounded, and keeps the latest errors on a line each", () => {
  const home = folderWith();
  vi.stubEnv("CLAUDE_PLUGIN_DATA", home).stubEnv("CLAUDE_CONFIG_DIR", home);
  for (let at = 1000; at < 2000; at++) logError(`step ${at}`, new Error(`one\ntwo ${"x".repeat(5000)}`));
  expect(readdirSync(home).reduce((sum, name) => sum + statSync(join(home, name)).size, 0)).toBeLessThan(140_000);
  expect(recentErrors(1)).toEqual([expect.stringContaining("step 1999: one two x")]);
});
