import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Remembered } from "../../../project/measure/record-file.js";
import { ScanRecord } from "../../../project/measure/scan-record.js";
import { folderWith } from "../files/temporary-folder.js";

/** Together they fill several blocks, and one is larger than any buffer. */
const entriesAt = (stamp: number) =>
  Array.from({ length: 200 }, (_, at): Remembered => [
    `"名"\n${at}.js`,
    stamp,
    `${at}`.padEnd(40, "f"),
    { skipped: "é".repeat(at === 7 ? 300_000 : 900) },
  ]);

function write(folder: string, entries: Remembered[], kept: Remembered[] = []) {
  const record = new ScanRecord("key", folder);
  record.prepare(kept);
  for (const entry of entries) record.add(entry);
  record.close();
}

const read = (folder: string, key = "key") => [...new ScanRecord(key, folder).known.values()];

test("what was added is read back, and the later entry of a path wins", () => {
  const folder = join(folderWith(), "new");
  const [first, ...rest] = entriesAt(1);
  write(folder, entriesAt(1));
  expect(read(folder)).toEqual([first, ...rest]);
  write(folder, [entriesAt(2)[0]!], rest);
  expect(read(folder)).toEqual([entriesAt(2)[0], ...rest]);
});

test("it does not grow with the number of scans", () => {
  const folder = folderWith();
  write(folder, entriesAt(1));
  const { size } = statSync(join(folder, "key"));
  for (let stamp = 2; stamp < 9; stamp++) write(folder, entriesAt(stamp).slice(0, 20), entriesAt(1).slice(20));
  expect(statSync(join(folder, "key")).size).toBeLessThan(2 * size);
  expect(read(folder)).toHaveLength(200);
});

test("a torn or damaged one gives only true entries, and is whole after the next scan", () => {
  const folder = folderWith();
  const [path, entries] = [join(folder, "key"), entriesAt(1)];
  write(folder, entries);
  const whole = readFileSync(path);
  const place = fc.oneof(fc.nat(60), fc.nat(whole.length - 1));
  const property = fc.property(place, fc.boolean(), fc.integer({ min: 1, max: 255 }), (at, isTorn, flip) => {
    writeFileSync(path, isTorn ? whole.subarray(0, at) : whole.with(at, whole[at]! ^ flip));
    const left = read(folder);
    expect(left).toEqual(entries.slice(0, left.length));
    write(folder, entries.slice(left.length), left);
    expect(read(folder)).toHaveLength(200);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("another scan's record, or a folder in its place, counts as none", () => {
  const folder = folderWith();
  write(folder, entriesAt(1));
  writeFileSync(join(folder, "other"), readFileSync(join(folder, "key")));
  expect(read(folder, "other")).toEqual([]);
  rmSync(join(folder, "key"));
  mkdirSync(join(folder, "key"));
  write(folder, entriesAt(2));
  expect(read(folder)).toEqual(entriesAt(2));
});
