import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { BatchCache } from "../../../project/measure/batch-cache.js";
import { ScanRecord } from "../../../project/measure/scan-record.js";
import { folderWith } from "../files/temporary-folder.js";

const keyAt = (at: number) => `${at}`.padEnd(40, "f");
const valueAt = (at: number) => ({ skipped: `${at} ${"x".repeat(10_000)}` });
const NUMBERS = Array.from({ length: 100 }, (_, at) => at + 100);

function homeWithRecord() {
  const home = folderWith();
  vi.stubEnv("CLAUDE_PLUGIN_DATA", home);
  const record = new ScanRecord("name");
  record.prepare([]);
  for (const at of NUMBERS) record.add([`${at}.js`, 1, keyAt(at), valueAt(at)]);
  record.close();
  return { folder: join(home, "cache"), record: join(home, "cache", "scans", "name") };
}

afterEach(() => void vi.unstubAllEnvs());

test("a text is found in a record, in any order, and only by its whole key", () => {
  homeWithRecord();
  const cache = new BatchCache(false);
  for (const at of [...NUMBERS.toReversed(), ...NUMBERS]) expect(cache.get(keyAt(at))).toEqual(valueAt(at));
  expect(cache.get(`${keyAt(100).slice(0, -1)}0`)).toBeUndefined();
  expect(cache.get(keyAt(100))).not.toBe(cache.get(keyAt(100)));
});

test("a damaged block of a record is not served, and the others are", () => {
  const { record } = homeWithRecord();
  writeFileSync(record, readFileSync(record, "utf8").replace('"150 x', '"150 y'));
  const cache = new BatchCache(false);
  expect([100, 150, 199].map((at) => cache.get(keyAt(at)))).toEqual([valueAt(100), undefined, valueAt(199)]);
});

test("a recorded batch writes no entries, yet knows a copy of the file before", () => {
  const { folder } = homeWithRecord();
  const cache = new BatchCache(true);
  cache.set(keyAt(7), valueAt(7));
  expect([readdirSync(folder), cache.get(keyAt(7))]).toEqual([["scans"], valueAt(7)]);
  new BatchCache(false).set(keyAt(8), valueAt(8));
  expect(new BatchCache(false).get(keyAt(8))).toEqual(valueAt(8));
});
