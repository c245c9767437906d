import fc from "fast-check";
import { expect, test } from "vitest";
import { answerWith } from "../../mcp/answer.js";
import { harmless } from "../../mcp/text.js";

const text = fc
  .tuple(fc.string({ unit: fc.constantFrom("a", '"', "\\", "\n", "😀", "\ud800", "<b>") }), fc.nat(200))
  .map(([part, times]) => part.repeat(times));
const entries = fc.array(fc.record({ at: text, function: text }), { maxLength: 30 });

test("any answer is within its bound, accounts for every entry, and makes headway", () => {
  fc.assert(
    fc.property(entries, entries, fc.integer({ min: 2000, max: 9000 }), (main, other, bound) => {
      const answer = answerWith({ main, other, page: { offset: 0, limit: Infinity } }, bound, "narrow it");
      const shown = answer.structuredContent as any;
      expect(JSON.stringify(answer).length).toBeLessThan(bound);
      expect(shown.main.length + (shown.leftOut?.main ?? 0)).toBe(main.length);
      expect(shown.other.length + (shown.leftOut?.other ?? 0)).toBe(other.length);
      expect(shown.nextOffset).not.toBe(0);
    }),
    { seed: 1 },
  );
});

test("a long list crowds out no other", () => {
  const long = Array.from({ length: 5000 }, (_, at) => `entry ${at}`);
  const { structuredContent } = answerWith({ long, gaps: ["a.js"] }, 4000, "narrow it");
  expect(structuredContent).toMatchObject({ gaps: ["a.js"], more: "narrow it, or raise maxCharacters" });
});

test("ordinary names stay as they are, and a long path keeps its end", () => {
  for (const name of ["operator<", "operator<=>", "f > <anonymous>", "<module>", "größe", "src/日本語 a.ts:3"]) {
    expect(harmless(name)).toBe(name);
  }
  expect(harmless("a\nb<i>")).toBe("a\\u{a}b\\u{3c}i>");
  expect(harmless(`${"folder/".repeat(100)}a.ts:3`)).toMatch(/^folder\/.*….*\/a\.ts:3$/);
});
