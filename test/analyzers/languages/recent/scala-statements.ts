export const STATEMENTS = `
while { a += 1
; a < b && c } do ()
=> f 4/3

run(new A(a && b)(c) with B[C] with D { if (a) b })
=> f 3/2, <initializer> 2/1

for (x <- xs) x match { case 1 => b }
=> f 4/4

for (x <- xs) if (a) b else y = x match { case 1 => b }
=> f 5/8

for x <- xs do x match
  case 1 => for y <- ys do y match
    case 2 => c // note
=> f 6/11

xs.foreach
{ x => if (a) b }
=> f 3/3

x match
{ case 1 => b }
=> f 3/2

try
{ a }
catch // note
{ case e: E => b }
finally
{ c }
=> f 3/2

if a then b
else if
  c &&
  d then
  e
=> f 5/4

if (a) && // note
   (b) then // note
  c
else d
=> f 4/4

val x = if a then 1 else if b then 2 else 3
=> f 4/4

while a && b do run()
=> f 4/3

while
  val x = next()
  x > 0
do run()
=> f 3/2

if
  a && b
then c
else d
=> f 4/4

if a then
  b
end if
=> f 3/2

for x <- xs; if x > 0 do run(x)
=> f 4/2

for
  a = 1
  case (b, c) <- xs
  given T <- ys
  if b
yield c
=> f 5/4

for (a, b) <- xs do
  if a then b
end for
=> f 4/4

try run()
catch case e: E => stop()
finally close()
=> f 3/2

try
  run()
catch
  case _: A | _: B => 1
  case NonFatal(e) if ok => 2
=> f 5/3

xs.map: x =>
  if x then 1 else 2
=> f 3/4

xs.foldLeft(0): (a, b) =>
  if a then 1 else 2
=> f 3/4

xs.collect:
  case A => 1
  case B => 2
=> f 4/3

xs
  .map: x =>
    x && y
  .filter: x =>
    x || y
  .size
=> f 4/3

Table(
  "size" -> rule: (n: Int) =>
    if n > limit then limit else n
)
=> f 3/4

val x = a orElse:
  if b then c else d
=> f 3/4

val x = a ++ locally:
  if b then c else d
=> f 3/4

run(
  xs.map: x =>
    x && y,
  b,
)
=> f 3/2

run(a)(using b)(using
  c
)

run(xs*); run(a, (b ++ c)*)

a match
  case List(b, c*) => 1
  case given T => 2
  case (name = n, age = 1) => 3
  case City(name = n) => 4
  case b @ (_: A | _: B) => 5
  case -1 | 1L => 6
=> f 8/2

a match
  case 1 => b
match
  case 2 => c
=> f 4/3

a.match
  case 1 => b
  case _ => c
=> f 3/2

inline a match
  case _: A => 1
=> f 3/2

inline if a then 1 else 2
=> f 3/3

val x = (name = "a", age = 1); val y: (name: String, age: Int) = x

val g = [T] => (x: T) => x && y
=> f 2/1, g 2/1

val g: T ?=> Int = (t: T) ?=> a || b
=> f 2/1, g 2/1

val x = '{ if \${ a } then $b else 2 }
=> f 3/3

val x = '{}

val x = '[List[t]]; val y = 'z

a match
  case '{ $b: t } => 1
  case '[type t <: A; List[t]] => 2
  case '{ val x: Int = $b; \${ c }(x) } => 3
=> f 5/2

val x = new A:
  def g = a && b
=> f 2/1, g 2/1

val x: A = new:
  def g = a && b
=> f 2/1, g 2/1

val x = new A with B { def g = 1 }
=> f 2/1, g 1/0

given T = make(); given a: T = make()

import a.{b as c, given, *}; import d.given T; import e as g

val x = a
  && b
  || c
=> f 4/3

val x = 1_000 + 0b1010 + 0xFF_FF

val x = s"a \${if b then "c" else "d"} $$ $"e$""
=> f 3/3

val (a, b) = c: @unchecked

(a: @switch) match
  case 1 => 2
=> f 3/2

val x: A | B & C = d.asInstanceOf[Map[?, ? <: E]]

boundary:
  if a then break(1)
=> f 3/3

val x =
  if a then b
  else
    c
end x
=> f 3/3

run(if a then b else c, d match
  case 1 => 2
)
=> f 4/4

xs.foreach { case (a, b) =>
  if a then b
}
=> f 4/3

xs.map(x =>
  val y = x
  y && z
)
=> f 2/1, <anonymous> 2/1

if a then return else throw e
=> f 3/3

if (a) && b then c
=> f 4/3

if !a then b; c
=> f 3/2

run():
  a && b
=> f 3/2

run[T]: (a: T, b: U) ?=>
  a && b
=> f 3/2

xs.map { x: Int =>
  val y = x
  if y then z
}
=> f 3/3

xs.find: x =>
  a(x)
  || b(x)
      && c.d.match
        case A => e
        case _ =>
          g // one
            // two
          && h
=> f 6/6

val x = a
  // why
  || b /* and */
  || c
=> f 4/2

a match
  case b: (A | B) => 1
  case A(_, B(c) :: Nil) | null => 2
  case b @ A(c) if !c && d =>
  case _ => e match
    case () => 3
=> f 8/5

if a then
  b
  else c
=> f 3/3

if (a eq b) && (c ne d) then e
else if (g) h
=> f 5/4

if a(b) then
  try c finally d = e
=> f 3/2

try a match
  case B => c
  catch case e: E => d
=> f 4/3

while !a do ()
=> f 3/2

if a then b = c else b = d
=> f 3/3

for case A(b) <- xs if b do c
=> f 4/2

for i <- 0 until n; j <- 1 to i yield i * j
=> f 4/3

val x: A => B =
  case C => 1
  case _ => 2
=> f 2/1, x 2/1

val g: A => B = x =>
  val y = x
  y && z
=> f 2/1, g 2/1

run(a = b, c = (d: Int) =>
  d && e
)
=> f 2/1, c 2/1

val x = if a then -1 else +1
=> f 3/3

val x = xs.map(_ match
  case A => 1
)
=> f 3/2

inline val x = 1; lazy val y: Int = 2

val x = a(using summon[B])(c*)

throw new E(
  a
) with B

val x = new A(b):
  override val c = 1
end x

val x = a.b: T

xs.map: (a, b) =>
  a
.sum

xs.map: x => // note
  x && y
=> f 3/2

def g(using
    a: A
): B =
  a && b
=> f 2/1, g 2/1

val x = '{ (a: Int) => \${ g('a) } }
=> f 2/1, <anonymous> 1/0

a match
  case '[t] => 1
  case '{ type t; $b: List[t] } => 2
=> f 4/2

xs.map: _ =>
  a && b
=> f 3/2
`;
