import { places, samples, type Features } from "./features.js";

const STATEMENTS = `
x = switch (a) { "b".length when c => 1, _ => 2 };
=> f 4/2

return Padding(padding: const .all(8), child: wide ? Wide() : Slim());
=> f 3/2

Color c = .red; c = a ? .blue : .parse('x').dark; Cart d = .new(); run(.a, b: .c(1), [.d], {.e: .f});
=> f 3/2

if (a == .b || a != .c) return .d;
=> f 4/3

var x = switch (a) { .b || .c => .d, == .e => const .new(), Box(kind: .f) => .g, _ => y ?? .h };
=> f 6/2

switch (a) { case .b: case .c when d: break; }
=> f 5/2

Future<int> x = await .wait<int>([]); yield .a;

var x = [?a, ?b.c, if (d) ?e, ...?g, for (var h in i) ?h]; var y = {?a: ?b, 'c': ?(d)};
=> f 4/3

var x = [?'a'.b, ?[1].first, ?.a];

var n = 1_000_000 + 0xFF_FF + 1_0.0_1e1_0 + 1__0;

var (a, b) = (1, c: 2); final (:d, e: [g, ...]) = h; (a, b) = (b, a);

var none = (); (int,) one = (1,); ({int a})? named; var x = r.$1;

final {'a': x, 'b': int y} = m; final Point(:x, y: z) = p; var [_, ...rest] = xs;

for (final (i, x) in xs.indexed) { }
=> f 3/2

for (final MapEntry(:key, :value) in m.entries) { }
=> f 3/2

await for (var (a, b) in xs) { }
=> f 3/2

for (var (a, b) = (0, 1); a < b; a++) { }
=> f 3/2

if (x case [int a, > 1 && < 5] when a > 0 && b) { }
=> f 5/3

if (x case final y?) { } else if (x case var z!) { } else if (x case String() as Object) { }
=> f 5/4

var x = [if (a case B(:var c) when c) c else d];
=> f 4/3

var x = switch (a) { (1, _) => 1, <int>[] => 2, {'a': 1} => 3, -1 => 4, const (1 + 2) => 5, p.B<int>(c: != null) => 6, int _ => 7, var y => 8 };
=> f 9/2

var x = switch (a) { B() when (c) => 1, _ when d(e) => 2, _ => throw E() };
=> f 5/2

var x = switch (a) { };
=> f 2/2

var x = switch (a) { _ => 1 }.abs() + 1;
=> f 2/2

switch (a) { case 1: continue next; next: case 2: break; default: }
=> f 4/3

outer: for (;;) { inner: { break inner; } }
=> f 3/3

var g = (_, _) => a ? 1 : 2;
=> f 2/1, g 2/1

var g = List<int>.filled; var h = Cart.new; var i = id<int>; var j = p.Cart<int>.named(1);

x >>>= 1; y = x >>> 2; z = a?[0]; a?..b = 1..c();

late final int x; late var y = 1;

(int, int) pair() => a ? (1, 2) : (3, 4);
=> f 2/1, pair 2/1

var x = <(int, {String a})>[]; var y = a as (int, int); var z = a is (int, int)? ? 1 : 2;
=> f 3/2

var x = const (1, 2); var s = #a.b; var t = #+;

var x = a ? b : c ? d : e;
=> f 4/4

var x = a == 1 ? b : c == 2 ? d : e;
=> f 4/4

var x = a ?? b ? c : d;
=> f 4/2

var x = a is B ? c : d;
=> f 3/2

var x = '\${switch (a) { .b => 'c', _ => "d" }} $e';
=> f 3/2

try { } on (int, int) catch (_) { } on E { rethrow; }
=> f 4/3
`;

const DECLARATIONS = `
sealed class A { } base class B { } final class C { } interface class D { } abstract interface class E { } abstract base mixin class F { } base mixin G on A { } mixin class H { }

extension type const Id._(int value) implements Object { bool get ok => value > 0 && value < 9; Id.of(this.value); }
=> ok 2/1

extension type Box<T>(@a List<T> items) { }

extension<T> on (T, T) { T pick(bool a) => a ? $1 : $2; }
=> pick 2/1

enum Size<T> with M implements I { small<int>(1), large.named(2), ; const Size(this.a); final int a; bool get big => a > 1 || b; }
=> big 2/1

class A extends B { A(super.a, {super.b = .c, required this.d}) : e = .f { if (a) b(); } }
=> A 2/1

class A { abstract final int a; abstract covariant int b; external static int c; static late final int d; }

typedef Pair<T> = (T, T); typedef Make = ({int a}) Function<T>((int,) b);

(int, {bool b}) g((int, int) a, [(int,)? c]) => a ? b : c;
=> g 2/1

class A { @override
(int, int) get b => c ? d : e; }
=> b 2/1

class A { A operator >>>(int b) => c ? d : e; }
=> operator>>> 2/1

@Tag<int>(.a) class A = B with C;

Color g([Color c = .red]) => .blue;
=> g 1/0

class A { const factory A.b() = p.B<int>.new; A.new(); }

class Point(var int x, final int y) extends Base { int far() => x > 9 ? 1 : 0; }
=> far 2/1

class const Point<T>._({required final int x});

enum Tone(final int level) { low(1), high(2); }

class Point(int x) { this : assert(x > 0) { if (x > 9) warn(); } }
=> this 2/1

class Point { new(int x) { if (x > 9) warn(); } const new origin() : x = 0; factory of(int x) => x > 0 ? a : b; factory(int x) => a; }
=> new 2/1, of 2/1, new 1/0
`;

export default {
  extension: "dart",
  inFunction: (code) => `f() {\n${code}\nif (last) done();\n}\n`,
  statements: samples("f 2/1", STATEMENTS),
  declarations: samples("", DECLARATIONS),
  softKeywords:
    "abstract as async augment await base covariant deferred dynamic export extension external factory Function get hide implements import interface late library mixin native of on operator part required sealed set show static sync type typedef when yield",
  nameInStatement: places(`
var § = a && b;
final int § = 1;
§ = a ? 1 : 2;
§++;
§.run(a || b);
§?.run();
§[0] = 1; => not await
§(a && b);
x = a && § && b;
x = § ? 1 : 2;
x = a ? § : §;
x = § ?? y;
x = § < 1 || § > 2;
x = § is T;
x = §!;
x = y.§ && y.§(1);
y..§ = 1..§();
run(§, §: 1);
run((§) => § && b);
return §;
if (§) { }
for (final § in §) { }
try { } catch (§) { }
var (§, b) = c; => not as when
if (a case B(:var §)) { } => not as when
x = (§: 1);
x = '\${§} $§';
`),
  nameInDeclaration: places(`
class A { final int §; A(this.§); A.b({required this.§}); }
class A { int get § => a ? 1 : 2; }
class A { set §(int a) { } }
class A { void §(int §, {T? §}) { if (a) b(); } } => not Function
class A { A.§() { } }
void §() { if (a) b(); } => not Function
enum A { §, b }
const § = 1;
`),
} satisfies Features;
