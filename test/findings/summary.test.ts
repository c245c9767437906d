import { expect, test } from "vitest";
import { defaultConfig } from "../../project/config/schema.js";
import { scanProject } from "../../findings/scan-result.js";
import { folderWith } from "../project/files/temporary-folder.js";

test("the structure score follows its formula", async () => {
  const text = "call(12);\n".repeat(200);
  const root = folderWith({ "a.js": text, "src/lib/b.js": text, "notes.txt": text });
  const { summary } = await scanProject({ root, config: defaultConfig() }, { detail: "full", cache: false });
  // 2 files, 3 folders with the root, 400 lines, 4,000 characters, depth 2.
  expect(summary.structureScore).toBeCloseTo(((0.2 * 2) / 3 + 0.2 + 0.2 + 0.2) * (1 + Math.log(6)), 2);
});
