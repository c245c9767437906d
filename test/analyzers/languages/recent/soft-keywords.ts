import { expect, test } from "vitest";
import { ALL_FEATURES, namePlacesOf, unitsOf } from "./all-features.js";

/** Puts each soft keyword in each place of a name, and tries one in `every`. It must score as a plain name does. */
export function testSoftKeywords(every: number) {
  test.each(ALL_FEATURES)("reads soft keywords as names in .$extension", async (features) => {
    const cases = namePlacesOf(features).flatMap(({ file, words }) => words.map((word) => ({ file, word })));
    const wrong: string[] = [];
    for (const { file, word } of cases.filter((_, index) => index % every === 0)) {
      const plain = await unitsOf(file.replaceAll("§", "plain"), features.extension);
      const text = file.replaceAll("§", word);
      const found = await unitsOf(text, features.extension);
      if (found.startsWith("partial:") || found !== plain.replaceAll("plain", word)) wrong.push(`${text}: ${found}`);
    }
    expect(wrong).toEqual([]);
  });
}
