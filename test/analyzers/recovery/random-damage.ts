import fc from "fast-check";
import { expect, test } from "vitest";
import { measured } from "../measured.js";
import { EQUIVALENTS } from "./samples.js";

const SCRAPS = [
  "{",
  "}",
  "(",
  ")",
  "[",
  "]",
  '"',
  "'",
  "`",
  '"""',
  "/*",
  "*/",
  "#",
  "\\",
  "\n",
  "\t",
  ";",
  ":",
  "=",
  "\0",
  "😀",
];
const DECLARED = ["grade", "tally", "label", "plain"];

const edit = fc.record({ at: fc.nat(), removed: fc.nat(30), inserted: fc.constantFrom("", ...SCRAPS) });

/** Edits take whole words, so that they coin no new name. */
function edited(text: string, edits: readonly { at: number; removed: number; inserted: string }[]): string {
  const tokens = text.match(/\w+|[^]/g)!;
  for (const { at, removed, inserted } of edits) tokens.splice(at % tokens.length, removed, ` ${inserted} `);
  return tokens.join("");
}

async function expectSound(broken: string, name: string) {
  const file = await measured(broken, name);
  expect(file.length).toBe(broken.replace(/\n$/, "").split("\n").length);
  for (const { line, endLine } of [...file.functions, ...(file.unparsed ?? [])]) {
    expect([line >= 1, line <= endLine, endLine <= file.length]).toEqual([true, true, true]);
  }
  const named = file.functions.filter((unit) => unit.kind === "function" && !DECLARED.includes(unit.name));
  // Edits can make a real declaration of other words, but recovery may not.
  const phantoms = named.filter((unit) => unit.partial && /^(?:if|for|while|switch|return|else|x)$/.test(unit.name));
  expect(phantoms).toEqual([]);
  expect(named.filter((unit) => unit.name !== "<anonymous>" && !broken.includes(unit.name))).toEqual([]);
  return file.status;
}

/** A damaged file must be measured: a skip fails the test, and so does damage that never needs recovery. */
export function testRandomDamage(numRuns: number) {
  test.each(EQUIVALENTS)(
    "any damage to $name gives a sound measurement",
    async ({ name, text }) => {
      const statuses: string[] = [];
      const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
        statuses.push(await expectSound(edited(text, edits), name));
      });
      await fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
      expect(statuses).toContain("partial");
    },
    600_000,
  );
}
