import { describe, expect, it } from "vitest";
import { DIALECTS } from "./dialects.js";
import { FOLLOW } from "./follow.js";
import { followAll } from "./kept-promises.js";

const SEEDS = Array.from({ length: Number(process.env["EXPLAIN_PROGRAMS"] ?? 15) }, (_, seed) => seed);

describe("every kind of suggestion keeps its promise on random programs", () => {
  it.each(Object.keys(DIALECTS))("in .%s", { timeout: 600_000 }, async (extension) => {
    expect(await followAll(extension, SEEDS)).toEqual(Object.keys(FOLLOW).sort());
  });
});
