import { places, samples, type Features } from "./features.js";

const STATEMENTS = `
var x = switch (a) { case Circle(var r) when r > 0 && b -> 1; case Box<T>(Point(int c, _), var _) -> 2; case null, default -> 3; };
=> f 6/3

switch (a) { case A _, B _ when c -> run(); case Shape.Dot() -> { } case final C d -> { } case int[] e -> { } default -> { } }
=> f 7/2

switch (a) { case int i when i > 0: break; case byte _: break; case Tone.LOW, Tone.HIGH: break; }
=> f 6/2

switch (a) { case A b when (c) -> run(); case A b when c.d(e -> g) -> run(); case A b when c -> run(); }
=> f 8/2, <anonymous> 1/0

if (a instanceof Outer.Pair<?, ?>(var b, Outer.Dot(final int c)) && b) { }
=> f 4/3

if (a instanceof int b || !(a instanceof final T c)) { }
=> f 4/3

int x = switch (a) { case 1: yield b ? 1 : 2; default: { yield (3); } } + 1;
=> f 4/4

int x = switch (a) { default: yield -1; case 2: yield ++b; };
=> f 3/2

var _ = a; for (var _ : b) { } try (var _ = c; d; this.e) { } catch (E | F _) { } run((_, _) -> 1);
=> f 4/3, <anonymous> 1/0

var s = """
  a "b" \\
  \\s \\""" if (c)
  """;

record P(int a) { P { if (a < 0) throw e; } } enum Q { A } interface R { }
=> f 2/1, P 2/1

run((var a, final var b) -> a && b); run(int[]::new); run(List<T>::size); run((A & B) () -> 1);
=> f 2/1, <anonymous> 2/1, <anonymous> 1/0

var x = new @Tag Box<>() { }; var y = outer.new Inner<>(); @Tag int @Tag [] z; var w = new int @Tag [1];
`;

const DECLARATIONS = `
import module java.base;

void main() { if (a) IO.println("b"); }
String name = "c";
=> main 2/1

sealed interface S permits A, p.B { } non-sealed class A implements S { } sealed abstract class C<T> extends D permits E { }

record R<T>(@Tag T a, int... b) implements S { static int c; R(T a) { this(a, 1); } }
=> R 1/0

class A extends B { A(int a) { if (a < 0) throw e; this.a = a; super(a > 0 ? 1 : 2); } A() { int b = 1; this(b); } }
=> A 3/2, A 1/0

class A extends B { A() { check(); outer.super(); } A(int a) { check(); <T>this(); } }
=> A 1/0, A 1/0

class A { void g(@Tag A this, String @Tag ... b) { } java.util.@Tag List<T> c; }
=> g 1/0
`;

export default {
  extension: "java",
  inFunction: (code) => `class Host {\nObject f() {\n${code}\nif (last) done();\n}\n}\n`,
  statements: samples("f 2/1", STATEMENTS),
  declarations: samples("", DECLARATIONS),
  softKeywords:
    "exports module open opens permits provides record requires sealed to transitive uses var when with yield",
  nameInStatement: places(`
var § = a && b;
T § = 1;
§ = a ? 1 : 2;
§++; => not yield
§.run(a || b);
§[0] = 1;
§(a && b); => not yield
x = a && § && b;
x = § ? § : §;
x = § < 1 || § > 2;
x = § instanceof T §;
x = (T) §;
x = y.§ && y.§(1);
run(§ -> § && b);
run((§, b) -> b);
run(§::§);
return §;
for (T § : §) { }
try (T § = a) { } catch (E §) { }
switch (§) { case § -> run(); }
switch (a) { case T § when § -> run(); } => not when
§: for (;;) { break §; }
`),
  nameInDeclaration: places(`
class A { int §; T § = §; }
class A { T §(T §) { if (a) b(); } }
class A { §.B c; }
record A(int §) { }
enum A { §, B }
import a.§.B;
@Tag(§ = 1) class A { }
`),
} satisfies Features;
