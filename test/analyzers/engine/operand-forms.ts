// Every way that we know to build an operand which, by the language's own precedence, binds tighter than `&&`.

export interface OperandForms {
  /** A function `f` around the expression `§`. */
  hosts: string[];
  /** `§` stands for a name, and then for a chain in parentheses. The forms are separated by two spaces. */
  forms: string;
  /** Operators that bind looser, so that the chains on their two sides are apart. */
  looser?: string;
  /** A conditional expression with the condition `§` and the branches `¹` and `²`. */
  ternary?: string;
  /** Turns the test's `&&`, `||` and one-letter names into the language's own. */
  spell?: (code: string) => string;
}

const infix = (operators: string) =>
  operators
    .split(" ")
    .map((sign) => `§ ${sign} y  y ${sign} §  § ${sign} 1`)
    .join("  ");
const ARITHMETIC = `${infix("+ - * / % == != < > <= >= << >> & ^")}  -§  §.m  §.m(y)  §(y)  g(§)  §.m.n(y).o`;
const C_LIKE = `${ARITHMETIC}  ${infix("|")}  !§  §[0]  y[§]  !§.m  !y(§)`;
const C_SIGNS = `${C_LIKE}  ~§  +§  y++ > §  § > y--  ++y > §`;
const TERNARY = "§ ? ¹ : ²";

const JAVASCRIPT = `${C_SIGNS}  ${infix("=== !== ** >>> in instanceof")}  !!§  typeof §  typeof § === "s"  void §  await §  await §.m()  !await §  delete §.m  §?.m  §?.[0]  §?.(y)  new T(§)  new T(§).m  §\`t\``;
const TYPESCRIPT = `${JAVASCRIPT}  §!  §!!  §!.m  §![0]  §!(y)  §! > 1  §! + 1 > y  §.m!  §[0]! > 1  §.m()!.n!  !§!  y > §!  §?.m!.n  await §!  typeof §! === "s"  §! in y  §! instanceof T  § as T  § as any  § as T[]  § as T<U>  § as unknown as T  §! as T  § as T === y  § as T | U  § satisfies T  §.m<T>(y)  §!.m<T>(y)  §!\`t\`  y!++ > §`;
const SCRIPT = {
  hosts: ["async function f() { return §; }", "async function f() { g(§, 1); }"],
  looser: ",",
  ternary: TERNARY,
};

const C = `${C_SIGNS}  *§  &§  §->m  (int)§  (T *)§  (T)§ > 1  (int)-§  sizeof §  sizeof(T) > §  sizeof(int) * §  (y) > §  (y) - §  (y) & §  *y++ == §  (y) == §`;
const C_HOSTS = {
  hosts: ["int f() { return §; }", "void f() { g(§, 1); }", "void f() { x = §; }"],
  looser: ",",
  ternary: TERNARY,
};

export const OPERAND_FORMS: Record<string, OperandForms> = {
  js: { ...SCRIPT, forms: JAVASCRIPT },
  ts: { ...SCRIPT, forms: `${TYPESCRIPT}  <T>§  <T>§!.m` },
  tsx: { ...SCRIPT, forms: `${TYPESCRIPT}  <T k={§} />` },
  java: {
    hosts: ["class A { boolean f() { return §; } }", "class A { void f() { g(§, 1); } }"],
    forms: `${C_SIGNS.replace("  §(y)", "")}  ${infix(">>>")}  (T) §  (int) § > 1  (T<U>) §  § instanceof T  § instanceof T t  § instanceof T<?> t  § instanceof T(var u)  § instanceof final T t  § instanceof T[]  new T(§).m()  §.<T>m()  T.class == §  (y) == §`,
    ternary: TERNARY,
  },
  cs: {
    hosts: [
      "class A { async Task f() { return §; } }",
      "class A { async Task f() { g(§, 1); } }",
      "class A { async Task f() => §; }",
    ],
    forms: `${C_SIGNS}  ${infix(">>>")}  §!  §!.m  §! > 1  §![0]  §?.m  §?.m == true  §?[0] > 1  §?.m(y) != null  await §  !await §.m()  (T)§  (bool)§.m  (int)§ > 1  § as T != null  § as T is null  § as int? > 1  § is T  § is T t  § is T<U>  § is T<U> t  § is T[]  § is T.U  § is int  § is var t  § is null  § is not null  § is not T  § is not T t  § is 1  § is -1  § is "s"  § is 's'  § is true  § is > 1  § is >= 1 and < 5  § is 1 or 2  § is T.U or T.V  § is not (1 or 2)  § is (1 or 2)  § is not null and not 1  § is { }  § is { M: 1 }  § is { M: > 1 } t  § is T { M: null }  § is (1, 2)  § is T(1)  § is []  § is [1, ..]  § is [_, var t]  §.m is null  § == null  § == default  §[^1]  §[1..]  § with { M = 1 } == y  new T(§).m  typeof(T) == §  checked(§)  §.m<T>(y)  *y > §  §->m  (y) == §  (y.m) == §`,
    looser: "??",
    ternary: TERNARY,
  },
  swift: {
    hosts: ["func f() -> Bool { return § }", "func f() { g(§, 1) }", "func f() { let x = § }"],
    forms: `${C_LIKE}  ${infix("=== !== ~= &+ &* &<< ... ..< <~>")}  ~§  §!  §!.m  §! > 1  §![0]  §?.m  §?.m == true  §?[0] == 1  §?(y) == 1  § is T  § is T.U  § is [T]  § is T<U>  § is any T  § as T  § as? T != nil  § as! T  § as! T == y  try y  try §.m()  try! §.m()  try? §.m() == 1  (await §.m()) == y  (try await §.m()).n  unsafe §.m  § == .m  § != .m(y)  .m == §  § == nil  §.0  §.m(k: y)  T<U>(§).m  § == \\.m  § == T.self  1...5 ~= §`,
    ternary: TERNARY,
  },
  dart: {
    hosts: ["f() async { return §; }", "f() async { g(§, 1); }", "f() async => §;"],
    forms: `${C_LIKE}  ${infix("~/ >>>")}  ~§  y++ > §  ++y > §  §!  §!.m  §! > 1  §![0]  §?.m  §?.m == true  §?[0] == 1  await §  await §.m()  !await §  await § > 1  § is T  § is! T  § is T<U>  § is p.T  §.m is T  § as T  § as bool  §! is T  §.m<T>(y)  const T(1) == §  § == null  § == .m`,
    ternary: TERNARY,
  },
  scala: {
    hosts: ["def f() = §", "def f() = { g(§, 1) }"],
    forms: `${ARITHMETIC.replace(infix("& ^"), "§ + y")}  ${infix(":: +: :+ ++ === =!= -> ~> >>> <:<")}  !§  ~§  !§.m  §.isInstanceOf[T]  §.m[T](y)  new T(§).m`,
    looser: "eq  max  orElse",
  },
  kt: {
    hosts: ["fun f(): Boolean { return § }", "fun f() { g(§, 1) }", "fun f() = §"],
    forms: `${C_LIKE.replace(infix("<< >> & ^"), "§ + y").replace(infix("|"), "§ + y")}  ${infix("=== !== in !in .. ..< and shl to")}  +§  y++ > §  ++y > §  §!!  §!!.m  §!! > 1  §!![0]  !§!!  §?.m  §?.m == true  § is T  § !is T  § is T<*>  § is T?  § is T.U  § as T  § as? T != null  § as T == y  § in 1..5  §::class == y  §.m<T>(y)  § == null`,
  },
  py: {
    hosts: ["async def f():\n  return §", "async def f():\n  g(§, 1)"],
    forms: `${ARITHMETIC}  ${infix("| ** // @ in is")}  ~§  not §  not not §  not § == y  not § in y  § not in y  § is not None  1 < § < 5  await §  not await §  await §.m() > 1  §[0]  §[1:]  -§ ** 2`,
    looser: ",",
    ternary: "¹ if § else ²",
    spell: (code) => code.replaceAll("&&", "and").replaceAll("||", "or").replaceAll("!(", "not ("),
  },
  go: {
    hosts: ["package p\nfunc f() bool { return § }", "package p\nfunc f() { g(§, 1) }"],
    forms: `${C_LIKE}  ${infix("&^")}  ^§  *§  &§ == y  <-§  !<-§  §.(T)  §.(*T).m  §[1:] == y  []T(§) == nil  g[T](§)`,
  },
  rs: {
    hosts: ["fn f() -> bool { § }", "fn f() { g(§, 1); }"],
    forms: `${C_LIKE}  *§  &§ == y  &mut § == y  §?  §?.m  !§?  §.await  §.await?  § as T  § as u8 > 1  § as u8 == y  § as *const T == y  §.0  §.m::<T>()  T::m(§)  unsafe { y } == §`,
    looser: "..",
  },
  c: { ...C_HOSTS, forms: C },
  m: {
    ...C_HOSTS,
    hosts: C_HOSTS.hosts.map((host) => `#import "a.h"\n${host}`),
    forms: `${C}  [§ m]  ![§ m:y]  [§ m] > 1  @(y)  § == @"s"  (id)§`,
  },
  cpp: {
    ...C_HOSTS,
    forms: `${C}  § <=> y == 0  not §  compl §  § bitand y  § not_eq y  co_await §  static_cast<T>(§)  T::m(§)  T<U>::m == §  g<T>(§)  §.*y  §->*y  new T(§)  T{§}.m  noexcept(y) == §  typeid(y) == §`,
  },
  rb: {
    hosts: ["def f\n  §\nend", "def f\n  x = §\nend"],
    forms: `${C_LIKE.replace("  §(y)", "")}  ${infix("** === =~ !~ <=>")}  ~§  !!§  §&.m  §.m?  !§.m?(y)  §::T  §.(y)  defined?(y) == §  § == defined?(y)  defined?(y)  !defined?(y)  § == :s`,
    looser: "..",
    ternary: TERNARY,
  },
  php: {
    hosts: ["<?php function f() { return §; }", "<?php function f() { g(§, 1); }"],
    forms: `${C_SIGNS.replaceAll(".", "->")}  ${infix("=== !== <> <=> ** .")}  @§  @§[0]  (int) §  (bool) §->m  (int) § > 1  § instanceof T  !§ instanceof T  § instanceof y  §?->m  §::m()  clone §  new T(§)  empty(§)  isset(y) == §  § |> g(...)`,
    looser: "??  xor",
    ternary: TERNARY,
    spell: (code) => code.replace(/(?<![>:])\b[a-ex-zpq]\b/g, "$$$&"),
  },
  sh: {
    hosts: ["f() { (( § )); }", "f() { x=$(( § )); }"],
    forms: `${infix("+ - * / % == != < > <= >= << >> & ^ | **")}  !§  -§  ~§  y++ > §  ++y > §`,
    ternary: TERNARY,
  },
};
