import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Language } from "../../../analyzers/analyzer.js";
import type { FunctionMeasurement } from "../../../analyzers/measurement.js";
import { loadGrammar } from "../../../analyzers/parser/grammar.js";
import { measured } from "../measured.js";

export interface LanguageSuite {
  language: Language;
  extension: string;
  /** Puts statements into a function named `f`. */
  wrap: (body: string) => string;
  /** A body, and the cyclomatic complexity, cognitive complexity and nesting that the counting rules give it. */
  constructs: [body: string, cyclomatic: number, cognitive: number, nesting: number][];
  /** Bodies that look like decisions and are none. */
  lookAlikes: string[];
  /** A whole file, and every unit that it has. */
  units: [code: string, units: Partial<FunctionMeasurement>[]][];
  /** Node types that look like a branch or a function and rightly have no role. */
  unscored: string[];
}

const SUSPECT_WORDS =
  "if|elif|elsif|else|unless|until|while|for|foreach|do|loop|repeat|switch|case|match|when|select|guard|try|catch|" +
  "except|rescue|conditional|ternary|goto|function|func|method|lambda|closure|constructor|destructor|accessor|" +
  "getter|setter|initializer";
const BRANCH_OR_FUNCTION = new RegExp(`(?:^|_)(?:${SUSPECT_WORDS})(?:_|$)`);

const EQUIVALENT = [
  { name: "grade", cyclomatic: 5, cognitive: 5, nesting: 1, parameters: 2 },
  { name: "tally", cyclomatic: 4, cognitive: 6, nesting: 3, parameters: 2 },
  { name: "label", cyclomatic: 4, cognitive: 3, nesting: 2, parameters: 1 },
  { name: "plain", cyclomatic: 1, cognitive: 0, nesting: 0, parameters: 0 },
];

/** The tests that every language has to pass. */
export function testLanguage(suite: LanguageSuite) {
  const path = `sample${suite.extension}`;
  const scoresOf = async (body: string) => {
    const { status, functions } = await measured(suite.wrap(body), path);
    const unit = functions.find(({ name }) => name === "f");
    return [status, unit?.cyclomatic, unit?.cognitive, unit?.nesting];
  };

  test.each(suite.constructs)("scores %j", async (body, ...scores) => {
    expect(await scoresOf(body)).toEqual(["ok", ...scores]);
  });

  test.each(suite.lookAlikes)("does not count %j", async (body) => {
    expect(await scoresOf(body)).toEqual(["ok", 1, 0, 0]);
  });

  test.each(suite.units)("finds the units of %j", async (code, functions) => {
    expect(await measured(code, path)).toMatchObject({ status: "ok", functions });
  });

  test("scores the equivalent fixture as every language does", async () => {
    const text = readFileSync(`fixtures/equivalent/shipping${suite.extension}`, "utf8");
    expect(await measured(text, path)).toMatchObject({ status: "ok", functions: EQUIVALENT });
  });

  testAgainstGrammar(suite);
}

function testAgainstGrammar({ language, unscored }: LanguageSuite) {
  const typesOf = async (named: boolean) => {
    const { vocabulary } = await loadGrammar(language.grammar);
    return new Set(vocabulary.types.filter((_, id) => vocabulary.named[id] === named));
  };

  test("names only nodes and tokens that its grammar has", async () => {
    const [nodes, tokens] = [await typesOf(true), await typesOf(false)];
    const listed = [...Object.keys(language.nodes), ...language.mentions, ...unscored];
    expect(listed.filter((type) => !nodes.has(type))).toEqual([]);
    expect(Object.keys(language.tokens).filter((type) => !tokens.has(type))).toEqual([]);
  });

  test("leaves no branch- or function-like node unclassified", async () => {
    const suspects = [...(await typesOf(true))].filter((type) => BRANCH_OR_FUNCTION.test(type));
    expect(suspects.filter((type) => !(type in language.nodes) && !unscored.includes(type))).toEqual([]);
  });
}

/** Valid code that trips the grammar. `after` defines a function `last` with one `if`, which must be found intact. */
export function testGaps(extension: string, after: string, gaps: string[]) {
  test.each(gaps)("reads %j", async (code) => {
    const text = code + after;
    const { status, functions } = await measured(text, `sample${extension}`);
    const line = text.slice(0, text.lastIndexOf("last")).split("\n").length;
    expect([status, functions.at(-1)]).toMatchObject(["ok", { name: "last", line, cyclomatic: 2 }]);
  });
}
