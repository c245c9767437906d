import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { languageEntries } from "../../analyzers/registry.js";
import { tuneForGrammars } from "../../analyzers/parser/v8-flags.js";
import { wasmPath } from "../../analyzers/parser/wasm-path.js";
import { join, list, Reader, readSections, sized } from "../../tools/build/wasm/binary.mjs";
import { splitLexers } from "../../tools/build/wasm/split-lexers.mjs";

tuneForGrammars();

const analyzers = await Promise.all(languageEntries().map(async (entry) => (await entry.load()).default));
const originals = [
  ...new Set(analyzers.flatMap((analyzer) => ("grammar" in analyzer ? wasmPath(analyzer.grammar) : []))),
];
const built = (original: string) => readFileSync(`dist/grammars/${basename(original)}`);
const changed = originals.filter((path) => !built(path).equals(readFileSync(path)));

function largestFunction(module: Uint8Array) {
  const reader = new Reader(readSections(module).find(({ id }) => id === 10)!.content);
  return Math.max(...reader.list(() => reader.sized().length));
}

/** A table only takes functions that came out of WebAssembly. */
function asWasmFunction(parameters: number, results: number, call: Function) {
  const integers = (count: number) => list(Array(count).fill(0x7f));
  const section = (id: number, item: any) => [id, sized(join(list([item])))];
  const bytes = join([
    [0, 97, 115, 109, 1, 0, 0, 0],
    section(1, [0x60, integers(parameters), integers(results)]),
    section(2, [1, 97, 1, 97, 0, 0]),
    section(7, [1, 97, 0, 0]),
  ]);
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { a: { a: call } }).exports.a;
}

/** Runs a grammar's two lexers with no parser, and tells all that they do. */
function lexersOf(grammar: Uint8Array) {
  const memory = new WebAssembly.Memory({ initial: 128 });
  const table = new WebAssembly.Table({ element: "anyfunc", initial: 64 });
  const module = new WebAssembly.Module(grammar);
  const stack = new WebAssembly.Global({ value: "i32", mutable: true }, 32_768);
  const unused = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => 0]));
  const env = {
    memory,
    __indirect_function_table: table,
    __stack_pointer: stack,
    __memory_base: 65_536,
    __table_base: 8,
  };
  const exports: any = new WebAssembly.Instance(module, { env: { ...unused, ...env } }).exports;
  exports.__wasm_apply_data_relocs();
  const words = new Int32Array(memory.buffer);
  const language = exports[Object.keys(exports).find((name) => /^tree_sitter_(?!.*scanner)/.test(name))!]() / 4;
  const run = { text: "", at: 0, trace: "" };
  const look = () => (words[0] = run.text.codePointAt(run.at) ?? 0);
  const advance = (_: number, skip: number) => {
    run.trace += skip ? "s" : "a";
    if (++run.at > run.text.length + 3) throw new RangeError("past the end");
    look();
  };
  table.set(1, asWasmFunction(2, 0, advance));
  table.set(
    2,
    asWasmFunction(1, 0, () => (run.trace += `[${words[1]}]`)),
  );
  table.set(
    3,
    asWasmFunction(1, 1, () => run.at >= run.text.length),
  );
  return [words[language + 23], words[language + 24]].filter(Boolean).map((slot) => (state: number, text: string) => {
    Object.assign(run, { text, at: 0, trace: "" });
    // TSLexer: lookahead, result, advance, mark_end, two that lexers leave alone, eof.
    words.set([look(), 0, 1, 2, 0, 0, 3]);
    stack.value = 32_768;
    try {
      return `${table.get(slot!)(0, state)} ${words[1]} ${run.trace}`;
    } catch (error) {
      if (error instanceof RangeError) return run.trace;
      throw error;
    }
  });
}

test("the build cuts up the largest lexers", () => {
  expect(changed.map((path) => basename(path))).toEqual(
    expect.arrayContaining(["swift", "kotlin", "cpp", "bash"].map((name) => `tree-sitter-${name}.wasm`)),
  );
  const sizes = readdirSync("dist/grammars").map((name) => largestFunction(built(name)));
  expect(Math.max(...sizes)).toBeLessThan(50_000);
});

test("the build answers the calls of a lexer that it does not cut up", () => {
  expect(changed.map((path) => basename(path))).toContain("tree-sitter-javascript.wasm");
});

test("a grammar that is already cut up is left as it is", () => {
  expect(Buffer.from(splitLexers(built(changed[0]!))).equals(built(changed[0]!))).toBe(true);
});

describe.each(changed.map((path) => [basename(path), path]))("%s", (_, path) => {
  test("lexes as the original does, from every state and for every character", () => {
    const [ours, theirs] = [lexersOf(built(path)), lexersOf(readFileSync(path))];
    const characters = [...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)), "é", "→", "名"];
    const texts = ["", ...characters.map((character) => `${character}e1 "`)];
    const outcomes = new Set<string>();
    // Swift has the most states, and the last ones here are past its end.
    for (const state of [...Array(2100).keys(), 0xffff]) {
      const [expected, actual] = [theirs, ours].map((lexers) =>
        lexers.flatMap((lex) => texts.map((text) => lex(state, text))),
      );
      expect(actual!.join(), `state ${state}`).toBe(expected!.join());
      for (const outcome of expected!) outcomes.add(outcome);
    }
    // The run reached many states. Go, the smallest grammar, has 243 outcomes.
    expect(outcomes.size).toBeGreaterThan(200);
  });
});
