// Properties of the verdict, on random programs in a language with braces and one without.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compareFiles, type Files } from "./programs.js";

interface Statement {
  kind: "call" | "if" | "loop" | "guard";
  /** From a small set, so that statements repeat as they do in real code. */
  topic: number;
  body: Statement[];
}

interface Unit {
  name: string;
  body: Statement[];
  /** Calls a helper after this many statements. */
  calls?: [at: number, name: string];
}

function statements(depth: number, minLength: number, maxLength: number): fc.Arbitrary<Statement[]> {
  const kind = depth === 0 ? fc.constantFrom("call", "guard") : fc.constantFrom("call", "if", "loop", "guard");
  const body = depth === 0 ? fc.constant([]) : statements(depth - 1, 1, 2);
  return fc.array(fc.record({ kind, topic: fc.nat(30), body }), { minLength, maxLength, size: "max" }) as fc.Arbitrary<
    Statement[]
  >;
}

function linesOf({ kind, topic, body }: Statement, isPython: boolean): string[] {
  const simple = `state.add(load${topic}(order))`;
  if (kind === "call") return [simple];
  const inner = kind === "guard" ? [simple] : body.flatMap((one) => linesOf(one, isPython));
  const [head, rest] = kind === "loop" ? ["while", `state.has${topic}()`] : ["if", `order.field${topic} > ${topic}`];
  const indented = inner.map((line) => `  ${line}`);
  return isPython ? [`${head} ${rest}:`, ...indented] : [`${head} (${rest}) {`, ...indented, "}"];
}

function print(units: readonly Unit[], extension: string) {
  const isPython = extension === "py";
  const printed = units.map(({ name, body, calls }) => {
    const blocks = body.map((one) => linesOf(one, isPython));
    if (calls) blocks.splice(calls[0], 0, [`${calls[1]}(order, state)`]);
    const lines = blocks
      .flat()
      .map((line) => `  ${line}\n`)
      .join("");
    return isPython ? `def ${name}(order, state):\n${lines}\n` : `function ${name}(order, state) {\n${lines}}\n`;
  });
  return printed.join("");
}

const extensions = fc.constantFrom("js", "py");
const programs = (maxLength: number) =>
  fc
    .array(statements(5, 2, 14), { minLength: 2, maxLength, size: "max" })
    .map((bodies): Unit[] => bodies.map((body, at) => ({ name: `work${at}`, body })));

async function significant(before: Files, after: Files) {
  const { traced } = await compareFiles(before, after);
  return traced.map(({ finding }) => finding).filter((finding) => finding.significant);
}

export function testRefactorings(numRuns: number) {
  const settings = { numRuns, seed: 20_261_221 };

  test("extracting any run of statements is never significant", async () => {
    const property = fc.asyncProperty(
      programs(3),
      extensions,
      fc.nat(),
      fc.nat(),
      fc.boolean(),
      async ([unit, ...rest], type, start, size, isApart) => {
        const from = start % unit!.body.length;
        const length = 1 + (size % (unit!.body.length - from));
        const host: Unit = { ...unit!, body: unit!.body.toSpliced(from, length), calls: [from, "helper"] };
        const helper = print([{ name: "helper", body: unit!.body.slice(from, from + length) }], type);
        const after = {
          [`a.${type}`]: print([host, ...rest], type) + (isApart ? "" : helper),
          [`b.${type}`]: isApart ? helper : "",
        };
        expect(await significant({ [`a.${type}`]: print([unit!, ...rest], type) }, after)).toEqual([]);
      },
    );
    await fc.assert(property, settings);
  });

  test("moving and renaming any function is never significant", async () => {
    const property = fc.asyncProperty(
      programs(5),
      extensions,
      fc.nat(),
      fc.boolean(),
      async (units, type, pick, isMoved) => {
        const at = pick % units.length;
        const renamed = print([{ ...units[at]!, name: "renamed" }], type);
        const rest = print(units.toSpliced(at, 1), type);
        const after = { [`a.${type}`]: (isMoved ? "" : renamed) + rest, [`b.${type}`]: isMoved ? renamed : "" };
        expect(await significant({ [`a.${type}`]: print(units, type) }, after)).toEqual([]);
      },
    );
    await fc.assert(property, settings);
  });

  test("splitting any file at a function's edge is never significant", async () => {
    const property = fc.asyncProperty(
      programs(30),
      extensions,
      fc.nat(),
      fc.constantFrom("a", "c"),
      async (units, type, pick, first) => {
        const at = 1 + (pick % (units.length - 1));
        const after = {
          [`${first}.${type}`]: print(units.slice(0, at), type),
          [`b.${type}`]: print(units.slice(at), type),
        };
        expect(await significant({ [`a.${type}`]: print(units, type) }, after)).toEqual([]);
      },
    );
    await fc.assert(property, settings);
  });

  test("adding three or more decisions to a function that is over its threshold always is", async () => {
    const guards = (minLength: number) =>
      fc.array(
        fc.nat(30).map((topic): Statement => ({ kind: "guard", topic, body: [] })),
        { minLength, maxLength: minLength + 5 },
      );
    const property = fc.asyncProperty(
      programs(3),
      extensions,
      guards(10),
      guards(3),
      fc.nat(),
      async ([unit, ...rest], type, old, added, at) => {
        const body = [...unit!.body, ...old];
        const file = (statements: Statement[]) => ({
          [`a.${type}`]: print([{ ...unit!, body: statements }, ...rest], type),
        });
        const findings = await significant(file(body), file(body.toSpliced(at % body.length, 0, ...added)));
        expect(findings).toContainEqual(expect.objectContaining({ function: "work0", rule: "cyclomaticComplexity" }));
      },
    );
    await fc.assert(property, settings);
  });
}
