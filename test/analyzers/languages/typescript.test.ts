import { describe, expect, test } from "vitest";
import tsx from "../../../analyzers/languages/tsx/tsx.js";
import typescript from "../../../analyzers/languages/typescript/typescript.js";
import { measured } from "../measured.js";
import { ecmascriptSuite, JSX_GAPS, SHARED_GAPS } from "./ecmascript-suite.js";
import { testGaps, testLanguage, type LanguageSuite } from "./language-suite.js";

const suite: typeof ecmascriptSuite = {
  ...ecmascriptSuite,
  constructs: [...ecmascriptSuite.constructs, ["x = (a ?? b) as C; y = d! && e;", 3, 1, 0]],
  lookAlikes: [
    ...ecmascriptSuite.lookAlikes,
    "type A<T> = T extends B ? C : D;",
    "let a: { b?: C; d?(): void } | (E & F);",
    "const a: (b?: C) => void = d!;",
  ],
  units: [
    ...ecmascriptSuite.units,
    [
      "function a(b: 1): void;\nfunction a(this: C, b?: D) {}\ndeclare function e(): void;\ninterface F { g(): void }",
      [{ name: "a", line: 2, parameters: 1 }],
    ],
    [
      "abstract class A {\n  abstract b(): void;\n  constructor(private c: D, @Inject() e: F) {}\n}",
      [{ qualifiedName: "A.constructor", parameters: 2 }],
    ],
    ["const a = (<T,>(b: T): T => b) satisfies C;", [{ name: "a", parameters: 1 }]],
    ["namespace A { export function b() {} }", [{ name: "b", qualifiedName: "b" }]],
  ] satisfies LanguageSuite["units"],
  unscored: [
    ...ecmascriptSuite.unscored,
    ...["method_signature", "abstract_method_signature", "function_signature"],
    ...["constructor_type", "conditional_type", "function_type"],
  ],
};

const AFTER = "\nfunction last(a: A) { if (a) b(); }\n";
const GAPS = [
  ...SHARED_GAPS,
  'export type * from "a";\nexport type * as b from "b";',
  "import type A = B.C;",
  'import type from "a";',
  "interface A<in T, out U, in out V extends W> {}",
  "abstract class A { abstract override a: 1; abstract accessor b: 2; static [key: string]: 3 }",
  "async function f() { using a: A = b(); for (await using c of d) {} }",
  'type A = import("a").B<C>[];\ntype D = keyof import("a").E;',
  'await importOriginal<typeof import("a")>();',
  "type A = [symbol: string, number?: 2];\ntype B = (any) => void;",
  "sql<{ a: Array<1> }>`select`;",
  "interface A {\n  <T>(a: T): B<T>\n  /** More. */\n  <U extends () => void>(a: U): C\n}",
  "interface A {\n  a: B\n  in: 1\n  in_use: 2\n}",
  "interface A { abstract: 3 }",
  'declare module "a" { global { var a: 1 } }',
  "export default function (a: 1): void;",
  "type A = `a \\` ${B} \\n`;",
  "for (let at = 0; at < unknown.length && at < string[0]; at += 2) {}",
  "export default function (): {\n  a: B;\n};",
  "type A = keyof readonly B[];",
  "g<<T>() => void>();",
];

describe("TypeScript", () => {
  testLanguage({ ...suite, language: typescript, extension: ".ts" });
  testGaps(".ts", AFTER, [...GAPS, GAPS.filter((gap) => !gap.includes("default")).join("\n")]);

  test.each([".mts", ".cts"])("reads %s, with its casts in angle brackets", async (extension) => {
    const file = await measured("function f() { return <A>b || c; }", `a${extension}`);
    expect(file).toMatchObject({ language: "typescript", status: "ok", functions: [{ cyclomatic: 2 }] });
  });

  test("keeps the names that are keywords to the grammar", async () => {
    const code = "class A { abstract() {} accessor: B }\nusing[0] = () => a < unique.length;\nabstract.map(() => {});";
    const { status, functions } = await measured(code, "a.ts");
    const names = functions.map((unit) => unit.qualifiedName);
    expect([status, ...names]).toEqual(["ok", "A.abstract", "using[0]", "abstract.map callback"]);
  });

  test("counts declarations and interface members as logical lines", async () => {
    const code =
      "export type A = { b: 1 };\ninterface C { d: 1; e(): void }\ndeclare function f(): void;\nexport { f };";
    expect((await measured(code, "a.ts")).lines?.logical).toBe(6);
  });

  test("sees no magic numbers in enums and types", async () => {
    const { functions } = await measured("function f(a: 2 | 3) { enum B { c = 4 } return a * 5; }", "a.ts");
    expect(functions[0]?.magicNumbers).toBe(1);
  });
});

describe("TSX", () => {
  testLanguage({
    ...suite,
    language: tsx,
    extension: ".tsx",
    constructs: [...suite.constructs, ["return <a><b>{c && <d />}{e ? 1 : 2} if or ? :</b></a>;", 3, 2, 0]],
    units: [
      ...suite.units,
      ["const A = () => <b onClick={() => {}} />;", [{ name: "A" }, { qualifiedName: "A > onClick" }]],
    ],
  });
  testGaps(".tsx", AFTER, [...GAPS, ...JSX_GAPS]);
});
