import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeAtomic } from "../../../project/files/write-atomic.js";
import { folderWith, isWindows } from "./temporary-folder.js";

test("creates the folder and leaves only the file", () => {
  const folder = join(folderWith(), "a/b");
  writeAtomic(join(folder, "file"), "text");
  expect(readFileSync(join(folder, "file"), "utf8")).toBe("text");
  expect(readdirSync(folder)).toEqual(["file"]);
});

test.skipIf(isWindows)("keeps the mode, and does not write through a symlink", () => {
  const root = folderWith({ file: "old" });
  chmodSync(join(root, "file"), 0o666);
  symlinkSync("file", join(root, "link"));
  writeAtomic(join(root, "file"), "new");
  writeAtomic(join(root, "link"), "other");
  expect(statSync(join(root, "file")).mode & 0o777).toBe(0o666);
  expect(readFileSync(join(root, "file"), "utf8")).toBe("new");
});

test("a failed write leaves nothing behind", () => {
  const root = folderWith({ "taken/a": "" });
  expect(() => writeAtomic(join(root, "taken"), "text")).toThrow(/rename/);
  expect(readdirSync(root)).toEqual(["taken"]);
});

test("removes a dead writer's temporary file, and nobody else's", () => {
  const dead = spawnSync(process.execPath, ["-e", ""]).pid;
  const kept = [`.file.${process.pid}-abc.tmp`, ".file.notes.tmp"];
  const root = folderWith(Object.fromEntries([...kept, `.file.${dead}-abc.tmp`].map((name) => [name, ""])));
  writeAtomic(join(root, "file"), "text");
  expect(readdirSync(root).sort()).toEqual([...kept, "file"]);
});
