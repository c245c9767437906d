import { expect, test } from "vitest";
import { unitsOf } from "./all-features.js";
import { INNERMOST, LAYOUTS, nested } from "./scala-layouts.js";

test("two layouts of Scala 3 in each other never score wrongly, and at most 3 are partial", async () => {
  const files = LAYOUTS.flatMap((outer) =>
    LAYOUTS.flatMap((inner) => INNERMOST.map((last) => nested([outer, inner, last]))),
  );
  const wrong: string[] = [];
  let partial = 0;
  for (const [text, units] of files) {
    const found = await unitsOf(text, "scala");
    if (found.startsWith("partial")) partial++;
    else if (found !== units) wrong.push(`${text}: ${found}`);
  }
  expect(wrong).toEqual([]);
  expect(partial).toBeLessThanOrEqual(3);
}, 600_000);
