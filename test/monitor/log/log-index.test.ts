import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { defaultConfig } from "../../../project/config/schema.js";
import { type LogIndex, surveyFiles, refreshIndex } from "../../../monitor/log/log-index.js";
import { publishLog } from "../../../monitor/log/publish.js";
import { branchy } from "../../cli/run-cli.js";
import { folderWith } from "../../project/files/temporary-folder.js";

test("a first scan that runs out of time says so, keeps what was logged, and goes on in later turns", async () => {
  const root = folderWith({
    ".complexity-log.md": readFileSync("fixtures/legacy/log-1.1.1.md"),
    "src/orders.js": branchy("route", 14),
    "src/fixed.js": branchy("tidy", 2),
    "src/other.js": branchy("other", 12),
  });
  const [project, logPath] = [{ root, config: defaultConfig() }, join(root, ".complexity-log.md")];
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 5000 });
  onTestFinished(() => void vi.useRealTimers());
  let index: LogIndex | undefined;
  const turn = async (timeLeft: number) => {
    // Each file takes ten milliseconds of this clock.
    const options = { cache: false, deadline: Date.now() + timeLeft, onProgress: () => vi.advanceTimersByTime(10) };
    index = await refreshIndex(project, index, await surveyFiles(project, index), logPath, options);
    const { findings, pending } = publishLog(root, logPath, index)!.content;
    return {
      names: findings.map((finding) => finding.function),
      pending,
      says: /incomplete/i.test(readFileSync(logPath, "utf8")),
    };
  };
  expect(await turn(-1)).toEqual({ names: ["tidy", "route"], pending: 3, says: true });
  expect(await turn(15)).toMatchObject({ pending: 1, says: true });
  expect(await turn(15)).toEqual({ names: ["route", "other"], pending: 0, says: false });
});
