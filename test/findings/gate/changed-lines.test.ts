import { expect, test } from "vitest";
import { changedLines } from "../../../findings/gate/changed-lines.js";

test.each([
  [undefined, "a\nb\n", [1, 2]],
  ["a\n", undefined, []],
  ["a\nb\nc\n", "a\nB\nc\nd", [2, 4]],
  ["a\nb\nc\n", "a\nc\n", []],
  ["a\nb\n", "a\r\nb", []],
  ["a\nb\nc\n", "b\nc\na\n", [3]],
  ["a\nb\n", "a\nb\na\n", [3]],
])("from %j to %j", (before, after, lines) => {
  const side = (text: string | undefined) => (text === undefined ? undefined : { path: "a.js", text });
  expect(changedLines({ before: side(before), after: side(after) })).toEqual(lines);
});
