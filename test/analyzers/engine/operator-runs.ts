import { expect, test } from "vitest";
import { measured } from "../measured.js";
import { OPERAND_FORMS, type OperandForms } from "./operand-forms.js";

/** An expression with its decisions and its cognitive points, by the counting rules. */
type Sample = [code: string, decisions: number, cognitive: number];

/** `§` is the operand under test. */
const CHAINS: [code: string, runs: number][] = [
  ["a && § && c", 1],
  ["a || § || c", 1],
  ["§ && a && c", 1],
  ["a && c && §", 1],
  ["a && § && § && c && d", 1],
  ["a || § && c || d", 3],
  ["a && § || § && c", 3],
  ["a && (§ && c) && d", 1],
  ["a && !(§ && c) && d", 2],
];

const operatorsIn = (code: string) => code.match(/&&|\|\|/g)?.length ?? 0;

function* withOperand(form: string, { ternary }: OperandForms): Generator<Sample> {
  for (const [chain, runs] of CHAINS) {
    for (const inner of form.includes("§") ? ["b", "(p && q)"] : ["b"]) {
      const code = chain.replaceAll("§", () => form.replace("§", inner));
      // A chain in parentheses that another operator works on is a run of its own.
      yield [code, operatorsIn(code), runs + operatorsIn(code) - operatorsIn(chain)];
    }
  }
  if (!ternary) return;
  const chain = `a && ${form.replace("§", "b")} && c`;
  const choice = (...parts: string[]) => ternary.replace(/[§¹²]/g, (mark) => parts["§¹²".indexOf(mark)]!);
  yield [choice(chain, "d", "e"), 3, 2];
  yield [choice(chain, chain, chain), 7, 4];
  yield [choice(`a && c && ${form.replace("§", "b")}`, "d && e", "d && e"), 5, 4];
}

function* samplesOf(language: OperandForms): Generator<Sample> {
  for (const form of language.forms.split("  ")) yield* withOperand(form, language);
  for (const sign of language.looser?.split("  ") ?? []) {
    yield [`(a && b ${sign} c && d)`, sign === "??" ? 3 : 2, 2];
    yield [`e && (a && b ${sign} c && d)`, sign === "??" ? 4 : 3, 3];
  }
}

/** Puts each form of operand in each place of a chain, and tries one in `every` of these. */
export function testOperatorRuns(every: number) {
  test.each(Object.entries(OPERAND_FORMS))("no operand splits or joins a run in .%s", async (extension, language) => {
    const { hosts, spell = (code) => code } = language;
    const all = [...samplesOf(language)].flatMap((sample) => hosts.map((host) => ({ host, sample })));
    const wrong: string[] = [];
    for (const { host, sample } of all.filter((_, index) => index % every === 0)) {
      const [code, decisions, cognitive] = sample;
      const text = host.replace("§", () => spell(code));
      const { status, functions } = await measured(text, `a.${extension}`, "core");
      const found = `${status} ${functions[0]?.cyclomatic} ${functions[0]?.cognitive}`;
      if (found !== `ok ${decisions + 1} ${cognitive}`)
        wrong.push(`${text}: ${found}, not ${decisions + 1} ${cognitive}`);
    }
    expect(wrong).toEqual([]);
  });
}
