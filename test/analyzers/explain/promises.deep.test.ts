import { describe, expect, it } from "vitest";
import { DIALECTS } from "./dialects.js";
import { FOLLOW } from "./follow.js";
import { followAll } from "./kept-promises.js";

const SEEDS = Array.from({ length: Number(process.env["EXPLAIN_PROGRAMS"] ?? 15) }, (_, seed) => seed);
/** Each case of these programs calls another function, and only some languages dispatch through a table. */
const DISPATCHING = ["js", "py", "rb", "php", "go"];

describe("every kind of suggestion keeps its promise on random programs", () => {
  it.each(Object.keys(DIALECTS))("in .%s", { timeout: 600_000 }, async (extension) => {
    const kinds = Object.keys(FOLLOW).filter((kind) => kind !== "lookup-table" || DISPATCHING.includes(extension));
    expect(await followAll(extension, SEEDS)).toEqual(kinds.sort());
  });
});
