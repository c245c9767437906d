import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { git, gitSync } from "../../../project/git/run.js";
import { commitAll, folderWith, isWindows } from "../files/temporary-folder.js";

describe.each([git, gitSync])("%o", (run) => {
  test("passes input, and takes paths literally", async () => {
    const root = commitAll(folderWith({ "[a].js": "one", "a.js": "two" }));
    expect(String(await run(root, ["ls-files", "--", "[a].js"]))).toBe("[a].js\n");
    expect(String(await run(root, ["cat-file", "--batch"], { input: "HEAD:a.js\n" }))).toMatch(/ blob 3\ntwo\n$/);
  });

  test("any failure is undefined", async () => {
    const root = folderWith();
    expect(await run(root, ["no-such-command"], { input: Buffer.alloc(1 << 20) })).toBeUndefined();
    expect(await run(join(root, "gone"), ["version"])).toBeUndefined();
    expect(await run(root, ["version", "\0"])).toBeUndefined();
  });

  test.skipIf(isWindows)("gives up after the timeout", async () => {
    expect(await run(folderWith(), ["-c", "alias.wait=!sleep 2", "wait"], { timeoutMs: 50 })).toBeUndefined();
  });
});
