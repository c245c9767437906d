import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { commitAll, folderWith } from "../../project/files/temporary-folder.js";
import { clonesIn, copy, repeat } from "./samples.js";

const FILLER = `function other() {\n${repeat(12, (at) => `  call${at}();`)}}\n`;
const LEGACY = { "a.js": copy("a"), "b.js": copy("b") + FILLER, "c.js": "let c;\n" };
const fixed = (text: string) => text.replace("  store", "  verify(sum);\n  store");

/** The new copies after a change; `null` deletes a file. */
async function newCopies(before: Record<string, string>, change: Record<string, string | null>) {
  const root = commitAll(folderWith(before));
  for (const [path, text] of Object.entries(change)) {
    if (text === null) rmSync(join(root, path));
    else writeFileSync(join(root, path), text);
  }
  const { groups, summary } = await clonesIn(root, { since: "HEAD" });
  expect(summary.groups).toBeGreaterThan(0);
  return groups.flatMap(({ instances }) =>
    instances.filter((each) => each.new).map(({ path, line }) => `${path}:${line}`),
  );
}

it.each<[string, Record<string, string | null>]>([
  ["nothing", {}],
  ["lines added above a copy", { "a.js": `let top;\n\n${copy("a")}` }],
  ["a renamed file", { "a.js": null, "moved.js": copy("a") }],
  ["a function moved to another file", { "b.js": FILLER, "c.js": `let c;\n${copy("b")}` }],
  ["renamed variables", { "a.js": copy("renamed", "row", "total") }],
  ["another indentation", { "a.js": copy("a").replaceAll("  ", "\t") }],
  ["one fix made in both copies", { "a.js": fixed(copy("a")), "b.js": fixed(copy("b")) + FILLER }],
  ["an edit that makes the clone shorter", { "a.js": fixed(copy("a")) }],
  [
    "both: a fix and another indentation",
    { "a.js": fixed(copy("a")).replaceAll("  ", "\t"), "b.js": fixed(copy("b")).replaceAll("  ", "\t") + FILLER },
  ],
])("an old clone is not new after %s", async (_, change) => {
  expect(await newCopies(LEGACY, change)).toEqual([]);
});

it("finds a copy of code that was unique", async () => {
  expect(await newCopies({ "a.js": copy("a") }, { "new.js": copy("b", "row") })).toEqual(["new.js:1"]);
});

it("finds a third copy of an old clone", async () => {
  expect(await newCopies(LEGACY, { "a.js": copy("a") + copy("third", "row", "total") })).toEqual(["a.js:11"]);
});

it("finds code that was written twice at once", async () => {
  expect(await newCopies({ "c.js": "let c;\n" }, { "a.js": copy("a"), "b.js": copy("b") })).toEqual([
    "a.js:1",
    "b.js:1",
  ]);
});
