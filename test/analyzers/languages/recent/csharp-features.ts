import { places, samples, type Features } from "./features.js";

const STATEMENTS = `
int[] a = [1, 2, .. rest, .. b ? c : []];
=> f 3/2

if (all) items = [];
=> f 3/2

return Round((count + 1) * each) + (count - 1) * each;

Use([], [[1], []], [.. xs.Where(x => x > 0 && y)], name: [1]);
=> f 2/1, <anonymous> 2/1

var x = b ? [] : [1];
=> f 3/2

x ??= [];
=> f 3/1

var x = y ?? [];
=> f 3/1

foreach (var x in (int[])[1, 2]) { }
=> f 3/2

var x = (List<int>)[];

var x = new Cart { Items = [], [1] = [2], Tags = { [1] = 2 } };

Func<int[]> g = () => [];
=> f 2/1, g 1/0

var y = x switch { [] => 0, [var one] => 1, [1, .., > 2] or [_, .. var rest] => 2, [.. { Length: 2 }] all when ok => 3, _ => [] };
=> f 7/2

if (x is [var head, .. var tail] list && y is not [_, ..]) { }
=> f 4/3

if (x is { Items: [{ Id: 1 }, ..], A.B: not null }) { }
=> f 3/2

switch (x) { case []: break; case [1, ..] when ok: break; case > 1 and < 5: break; case (1, _): break; }
=> f 7/2

Bump step = (ref x) => { if (x > 0) x++; };
=> f 2/1, step 2/1

Parse p = (text, out result) => ok && done;
=> f 2/1, p 2/1

Use((in a, scoped ref b, ref readonly c, scoped d) => a || b);
=> f 2/1, <anonymous> 2/1

var g = (int a = 1, params int[] b) => a > 0 ? 1 : 2;
=> f 2/1, g 2/1

var g = [Pure] static int (int a) => a > 0 ? 1 : 2;
=> f 2/1, g 2/1

var g = async ([FromBody] Cart a) => await a;
=> f 2/1, g 1/0

var g = ref int (ref int a) => ref a;
=> f 2/1, g 1/0

a?.b = c ? 1 : 2;
=> f 3/2

a?.b?.c += 1; a?[0] = 2; a?.b[1]?.c ??= d;
=> f 3/1

var n = nameof(List<>) + nameof(Dictionary<,>.Keys);

var s = "\\e[1m" + '\\e';

var s = "text"u8; var t = """raw "x" """u8;

var s = $$"""{ "a": {{(b ? 1 : 2)}} }""";
=> f 3/2

var s = $"""
  it's {(b ? "x" : "y")} "
  """;
=> f 3/2

var s = $"{(a
  ? 1 : 2)} {b switch { 1 => "x", _ => "y" }} {{";
=> f 4/3

var s = $"{Join(",", [a, b])} {x:N2} {(c ? "it's" : "[")}";
=> f 3/2

var s = $@"{a}\\"" {(b ? "x" : "y")}";
=> f 3/2

x >>>= 1; y = x >>> 2;

scoped Span<int> s = stackalloc int[1]; scoped ref int r = ref x; ref readonly var q = ref x;

Span<int> s = stackalloc[] { 1, 2 }; var t = b ? stackalloc int[1] : default;
=> f 3/2

await using var a = Open(); using var b = Open(); await using (c) { }

await foreach (var (a, b) in xs) { }
=> f 3/2

foreach (ref readonly var a in xs) { }
=> f 3/2

(a, var b) = (1, 2); var (c, _) = d;

var x = new Buffer { [^1] = 0, [^2] = 1 };

var x = y with { A = 1, }; Cart c = new() { A = 1 };

var x = s[..^1] + s[1..] + s[..] + s[a..b];

static int Twice(int x) => x > 0 ? x : 0;
=> f 2/1, Twice 2/1

delegate* unmanaged[Cdecl]<int, void> p = &Run; var q = (delegate*<int>)p;

*(int*)p = 1; *p++ = 2; *(p + 1) = (a + 1) * b; var n = (int)*p * *q;

ref var r = ref (a ? ref b : ref c);
=> f 3/2

var x = a is int? ? 1 : 2;
=> f 3/2

var x = a as string[] ?? [];
=> f 3/1

var x = a is string[] or List<int>;

var x = a is not (A or B) and not null ? [a] : [];
=> f 3/2

var x = a is > 1 ? b : a is < 0 ? c : d;
=> f 4/4

var x = a is null ? b : a is T ? c : d;
=> f 4/4

var x = a ?.5 : 1;
=> f 3/2

var x = b ? a?[0] : c?.d;
=> f 3/2

var x = a ?? throw new E(); int?[] y = []; int[]?[] z = [];
=> f 3/1

yield return [1];

var x = (A: [1], B: 2);

try { } catch (E e) when (e is { Codes: [1] }) { }
=> f 4/2

var q = from x in xs where x.A select x into g orderby g descending select g;
=> f 4/3

var x = global::A.B.C<int>.D(default, out _, out var y);

var x = checked((a + 1) * b) + (a) * b + (a.b) * (c);
`;

const DECLARATIONS = `
class Cart(int size, string name = "") : Base(size), ICart { int Size() => size > 0 ? size : 0; }
=> Size 2/1

class Empty; struct Unit; interface IMark; enum Never;

public readonly record struct Point(int X, int Y); record class Named(string Name) : Base([]);

file sealed class Hidden { public required int A { get; init; } = 1; public List<int> B { get; } = []; }

class A { public int Size { get; set => field = value > 0 ? value : 0; } string B => field ??= ""; }
=> Size 2/1, B 2/0

static class E { extension(string text) { public bool Blank => text == null || text == ""; public int Twice(int n) => n > 0 ? n : 0; } }
=> Blank 2/1, Twice 2/1

static class E { extension<T>(IEnumerable<T>) where T : class, new() { public static T None() => a ?? b; public static T operator +(T a, T b) => a; } }
=> None 2/0, operator+ 1/0

static class E { void A() { } extension([NotNull] ref int n) { public void Up() { if (n > 0) n++; } } extension(int n) { } }
=> A 1/0, Up 2/1

partial class A { public partial A(int a); public partial event Action Done; public partial int B { get; set; } public partial int this[int i] { get; } }

partial class A { public partial A(int a) : this() { if (a > 0) b = a; } public partial event Action Done { add { } remove { } } }
=> A 2/1, Done 1/0, Done 1/0

class A { public void operator +=(int n) { if (n > 0) a += n; } public void operator ++() { } public void operator <<=(int n) { } public void operator checked -=(int n) { } public void operator >>>=(int n) { } }
=> operator+= 2/1, operator++ 1/0, operator<<= 1/0, operator-= 1/0, operator>>>= 1/0

struct A { public static A operator checked +(A a, A b) => a; public static explicit operator checked int(A a) => 1; public static A operator >>>(A a, int b) => a; }
=> operator+ 1/0, operator int 1/0, operator>>> 1/0

interface I<T> where T : I<T>, allows ref struct { static abstract T operator +(T a, T b); static virtual T One => a ?? b; }
=> One 2/0

class A : I<A> { static A I<A>.operator +(A a, A b) => a ?? b; }
=> operator+ 2/0

class A { void G(params ReadOnlySpan<int> a) { } void H(ref readonly int a, scoped in int b, params scoped Span<int> c) { } void I(this scoped ref int a) { } }
=> G 1/0, H 1/0, I 1/0

readonly ref partial struct A : IDisposable { readonly ref readonly int a; ref int b; public readonly ref readonly int C() => ref a; }
=> C 1/0

public ref struct A { }

using Pair = (int A, int B); using unsafe P = int*; global using static System.Math; using Ints = int[];

[Tag<int>([1, 2], Names = ["a"])] class A { [Tag] [return: Other] (int, int) G([Tag] int a) => (1, 2); [Tag] ~A() { } }
=> G 1/0, ~A 1/0

class A { static readonly int[][] B = [[1], [2, 3],]; int[] C => []; int[] this[int i] => [i]; A() : this([]) { } }
=> C 1/0, this[] 1/0, A 1/0

#:package Humanizer@2.14
#:property LangVersion=preview

class A { T G<T>() where T : default => default; void H<T>() where T : unmanaged, notnull { } }
=> G 1/0, H 1/0
`;

export default {
  extension: "cs",
  inFunction: (code) => `class Host {\nobject f() {\n${code}\nif (last) Done();\n}\n}\n`,
  statements: samples("f 2/1", STATEMENTS),
  declarations: samples("", DECLARATIONS),
  softKeywords:
    "add alias allows and args ascending async await by descending dynamic equals extension field file from get global group init into join let managed nameof nint not notnull nuint on or orderby partial record remove required scoped select set unmanaged value var when where with yield",
  nameInStatement: places(`
var § = a && b;
int § = 1, other = 2;
§ = a ? 1 : 2;
§ += 1;
§++; => not await
§.Run(a || b);
§?.Run();
§[0] = 1; => not await
§(a && b); => not await nameof var
x = a && § && b;
x = § ? 1 : 2;
x = a ? § : §;
x = § + 1; => not await
x = § < 1 || § > 2;
x = § ?? y;
x = § is null;
x = § as T;
x = §!; => not await
x = (int)§;
x = y.§ && y.§(1);
x = § switch { 1 => 2, _ => 3 };
Run(§, §: 1, out var §);
Run(ref §);
Run(§ => § && b);
Run((§, b) => b);
return §;
if (§) { }
if (x is T §) { } => not and or when not
foreach (var § in §) { }
using (var § = Open()) { }
try { } catch (E §) { }
var (§, b) = c;
x = new T { § = 1 };
x = $"{§}"; => not async await nint nuint
`),
  nameInDeclaration: places(`
class A { int §; int b = §; }
class A { int § { get { return a ? 1 : 2; } } }
class A { int § => a ? 1 : 2; }
class A { void §(int §, T b) { if (a) b(); } }
class A { void G(T § = null) { } }
record A(int §);
enum A { §, B }
namespace A.§ { }
`),
} satisfies Features;
