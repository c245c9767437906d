import { expect, test } from "vitest";
import { measured } from "../measured.js";

type Sample = [code: string, cyclomatic: number, cognitive: number];

/**
 * Each sample is measured alone, and then all in one file, so that no repair undoes another. `wrap` makes a file with
 * one function named `f` out of a sample.
 */
export function testScores(extension: string, wrap: (code: string) => string, samples: Sample[]) {
  const scoresOf = async (text: string) => {
    const { status, functions } = await measured(text, `sample${extension}`);
    const scores = functions.filter(({ name }) => name === "f").map((unit) => [unit.cyclomatic, unit.cognitive]);
    return { status, scores };
  };

  test.each(samples)("scores %j", async (code, ...scores) => {
    expect(await scoresOf(wrap(code))).toEqual({ status: "ok", scores: [scores] });
  });

  test("scores them all in one file", async () => {
    const text = samples.map(([code]) => wrap(code)).join("");
    expect(await scoresOf(text)).toEqual({ status: "ok", scores: samples.map(([, ...scores]) => scores) });
  });
}
