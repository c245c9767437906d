import { expect, test } from "vitest";
import { measured } from "../measured.js";
import { BREAKAGES, harmOutside, withLine } from "./breakages.js";
import { EQUIVALENTS } from "./samples.js";

/** Breaks each line of one function in each way, and tries one in `every` of these. */
export function testBadLines(every: number) {
  test.each(EQUIVALENTS)(
    "a bad line in $name costs at most its own function",
    async ({ name, text }) => {
      const before = await measured(text, name, "core");
      const victim = before.functions.find((unit) => unit.name === "tally")!;
      const harm: string[] = [];
      let broken = 0;
      let turn = 0;
      for (let line = victim.line; line <= victim.endLine; line++) {
        for (const [kind, breakage] of Object.entries(BREAKAGES)) {
          if (turn++ % every !== 0) continue;
          const after = await measured(withLine(text, line, breakage) ?? text, name, "core");
          // What is nonsense in one language is valid in another.
          if (after.status === "ok") continue;
          broken++;
          harm.push(...harmOutside(victim, before, after).map((change) => `${kind} on line ${line}: ${change}`));
        }
      }
      expect(harm).toEqual([]);
      expect(broken).toBeGreaterThan(Math.floor(15 / every));
    },
    60_000,
  );
}
