import { places, samples, type Features } from "./features.js";

const STATEMENTS = `
using a = open(b ? 1 : 2); await using c = open(), d = open();
=> f 3/2

for (using a of b) { } for (await using c of d) { } for await (await using e of g) { }
=> f 5/4

const x = { a: 1 } as const satisfies T;

const g = <const T,>(a: T) => (a ? 1 : 2);
=> f 2/1, g 2/1

const g = make<string>; const h = Box<number>; x = a instanceof Box<T>;

x = a?.b<T>(c)?.[0]!; a ||= b; a &&= c; a ??= d;
=> f 5/1

x = /[\\p{L}--[a-z]]/v.test(a) && /(?i:a)/.test(b);
=> f 3/2

x = await import("a", { with: { type: "json" } }); y = import.meta.url; z = import.defer("b");

let x: import("a", { with: { "resolution-mode": "import" } }).B<C>[];

let x: typeof import("a"), y: typeof a.b<C>, z: typeof this.#a;

try { } catch (e: unknown) { } try { } catch { }
=> f 4/3

x = a ? (b): T => c : d;
=> f 3/2, <anonymous> 1/0

x = a ? (b) : (c) => d;
=> f 3/2, <anonymous> 1/0

x = a ? (b ? c : d) : e ? g : h;
=> f 5/6

x = a! ? b! : c! ? d : e;
=> f 4/4

x = a as T ? b : c;
=> f 3/2

x = a! ?? b! ?? c;
=> f 4/1

x = a < b || c > (d);
=> f 3/2

x = a < b && c > d;
=> f 3/2

x = sql<Row<A>>\`a \${b ? 1 : 2}\`;
=> f 3/2

x = @tag class { m() { } };
=> f 2/1, m 1/0

x = 1_000n + 0b1_0;

let x!: T; (a as any) = 1; a!++; a!.b = 2; [a!, b!] = c;

const x = yield* a<B>(c);
`;

const DECLARATIONS = `
import defer * as a from "a"; import b from "b" with { type: "json" }; export * from "c" with { type: "json" };

export type * from "a"; export type * as b from "b"; import { type c, type d as e } from "c"; import type g = require("g");

import { "a b" as c } from "a"; export { c as "d e" }; export * as "g h" from "a";

declare module "a" {
  export default function (locale: string): Promise<string>
}

export default function (a: string): void
export default function <T>(a: T): { b: T }
export default function (a) { return a ? 1 : 2 }
=> <anonymous> 2/1

declare module "a" {
  export default async function <T>(a: { b: T }, c: () => void): Promise<{ d: T }>
  export const b: number
}

class A { accessor a = 1; static accessor #b: T; override accessor c; declare readonly d: T; static { if (a) b(); } has(o) { return #b in o && c; } }
=> <initializer> 2/1, has 2/1

abstract class A<in out T, const U> { abstract accessor a: T; protected abstract override b(): void; abstract get c(): T; static [k: string]: T }

export @tag class A { @a.b<T>() @(c[0]) m(@d e) { } @g! n() { } }
=> m 1/0, n 1/0

type A<T> = T extends [infer U extends string, ...infer V] ? \`\${U}.\${A<V>}\` : never;

type A = { readonly [K in keyof T as \`get\${K & string}\`]-?: T[K] }; type B = [a: T, b?: U, ...c: V[]]; type C = abstract new () => T;

interface A { get a(): T; set a(v: U); new <T>(): A; <T>(a: T): T
  <U>(b: U): U }

function g(this: T, a: unknown): asserts a is string { if (!a) throw b; } function h(): asserts this { }
=> g 2/1, h 1/0

declare const a: unique symbol; declare global { var b: T } export as namespace C; declare const enum D { a }

type A = new <const T>(a: T) => T; type B = keyof readonly T[]; type C = | (| A) | (& B); type D = typeof a[number]["b"];

class A { constructor(private override readonly a: T) { } get?<T>(): T; async *[Symbol.asyncIterator]() { } "b"?: T; c!: T }
=> constructor 1/0, [Symbol.asyncIterator] 1/0

interface A extends import("a").B, C.D<E> { }
`;

export default {
  extension: "ts",
  inFunction: (code) => `async function* f() {\n${code}\nif (last) done();\n}\n`,
  statements: samples("f 2/1", STATEMENTS),
  declarations: samples("", DECLARATIONS),
  softKeywords:
    "abstract accessor any as assert asserts async bigint boolean constructor declare defer from get global infer intrinsic is keyof module namespace never number object of out override readonly require satisfies set source string symbol type unique unknown using",
  nameInStatement: places(`
const § = a && b;
let §: T;
§ = a ? 1 : 2;
§++;
§.run(a || b);
§?.run();
§[0] = 1;
§(a && b);
x = a && § && b;
x = § ? 1 : 2;
x = a ? § : §;
x = § < 1 || § > 2;
x = a < § && b;
x = § in y;
x = § as T;
x = §!;
x = §⏎y = 1;
x = y.§ && y.§(1);
x = { §, §: 1, §() { }, get §() { }, ...§ };
const { §, a: § = 1 } = y;
run(§ => § && b);
run((§) => b);
run((§: T, §?: U) => b);
return §;
for (const § of §) { }
try { } catch (§) { }
§: for (;;) { break §; }
x = \`\${§}\`;
`),
  nameInDeclaration: places(`
class A { § = a ? 1 : 2; } => not constructor
class A { §: T; §?: T; private §!: T; static §; } => not constructor
class A { §() { if (a) b(); } }
class A { §<T>(a) { } }
class A { constructor(private §: T, §) { } }
function §(§: T): § is U { if (a) b(); } => not asserts
interface A { §: T; §?(): T; readonly §: T⏎§: U⏎§(): T }
type A = (§: T) => [§: T, §?: U];
type A = { [§: string]: T };
type A = typeof §;
enum A { §, B }
import { §, a as § } from "a";
import § from "a";
import * as § from "a";
export { § };
`),
} satisfies Features;
