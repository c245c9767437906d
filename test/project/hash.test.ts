import { expect, test } from "vitest";
import { fnv } from "../../project/hash.js";

// From the test vectors that come with FNV's reference code.
test.each([
  ["", 0x811c9dc5],
  ["a", 0xe40c292c],
  ["foobar", 0xbf9cf968],
])("the FNV-1a hash of %j, alone or as a part", (text, hash) => {
  expect([fnv(text) >>> 0, fnv(`<${text}>`, 1, 1 + text.length) >>> 0]).toEqual([hash, hash]);
});
