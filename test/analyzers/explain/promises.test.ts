import { describe, expect, it } from "vitest";
import { DIALECTS } from "./dialects.js";
import { followAll } from "./kept-promises.js";

describe("a suggestion that is followed saves what it promised, and the program does the same", () => {
  it.each(Object.keys(DIALECTS))("in .%s", async (extension) => {
    expect(await followAll(extension, [0])).toEqual(expect.arrayContaining(["extract-function", "merge-ifs"]));
  });
});
