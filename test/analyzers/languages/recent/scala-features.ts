import { places, samples, type Features } from "./features.js";
import { STATEMENTS } from "./scala-statements.js";

const DECLARATIONS = `
object A {
  def g = {
    if (a)
    b()
    if (c) { d } else
    if (e) { f } else
    { h }
    if (i) j
  }
}
=> g 5/5

object A {
  def g = {
    def h(
      a: Int): Int =
    {
      a
    }
    if (a) b
  }
}
=> g 2/1, h 1/0

object A:
  private val b = new C:
    override def g(a: File): Boolean = c(a.d)
  val e = new C(1) with D:
    val h = a && b
=> g 1/0, <initializer> 2/1

trait A:
  self: B =>

class A(a: Int)
  (b: Int) extends B
{ val c = if (a) b }
=> <initializer> 2/1

class A @Inject()(val a: A, @Named("b") b: B = c)
  (implicit d: D) extends E { def g = a && b }
=> g 2/1

private enum Glow:
  case Off
  case Dim(level: Int)
  def lit: Boolean = this match
    case Off    => false
    case Dim(n) => n > 0 && n < 9
=> lit 4/2

private[lamps] enum Opt[+T](val a: Int) extends B derives C, D:
  @tag case A, B
  private case C[T](b: T) extends Opt[T](1) with E
end Opt

object A { protected enum B { case C } }

given pairs[A](using first: Sort[A]): Sort[(A, A)] =
  if first.stable then first.twice else Sort.none
=> pairs 2/2

object A:
  given lists[A: Sort]: Sort[List[A]] = if a then b else c
  given (using a: A): Show[B] = a || b
  given plain: Sort[Int] = a && b
=> <initializer> 2/1, lists 2/2, Show[B] 2/1

given Ord[Int] with
  def compare(a: Int, b: Int) = a && b
=> compare 2/1

given Ord[Int]:
  def compare(a: Int, b: Int) = a && b
=> compare 2/1

given lists: [T: Ord] => Ord[List[T]]:
  def compare(a: T) = a && b
=> compare 2/1

given lists: [T] => (ord: Ord[T]) => Ord[List[T]] = a || b
=> lists 2/1

given [T: Ord as ord] => Ord[Box[T]] = a || b
=> Ord[Box[T]] 2/1

given fresh: () => Context = a || b
=> fresh 2/1

trait A:
  given Ord[T] = deferred
  type T: Ord
  given b: B

inline given a: A = b
transparent inline given c: C = d

def g[T: {Ord, Show as show}, U: Ord as ord](a: T) = a && b
=> g 2/1

def g[A](a: A)[B](b: B)(using C, D) = a && b
=> g 2/1

extension [T](xs: List[T])(using Ord[T])
  def second = a && b
  infix def +:(x: T) = xs
end extension
=> second 2/1, +: 1/0

extension (a: A) def g = a && b
=> g 2/1

extension (a: A) { inline def g(inline b: => B) = a && b }
=> g 2/1

opaque type Id <: Int = Int
type F = [X] =>> Map[X, X]
type G = (a: A) => a.B
type H = [T] => T => T
infix type or[A, B] = A | B

type Elem[X] = X match
  case String => Char
  case Array[t] => t

type Elem[X] <: Any = X match {
  case String => Char
  case h *: t => h
  case _ => X
}

export a.{b as _, *}
export c.given

open class A(using val b: B)(tracked val c: C) extends D, E derives F:
  self: G =>
  def g = a && b
end A
=> g 2/1

transparent trait A(a: Int)
case class B private (a: Int) derives C
case object D extends A(1)

@main def run(a: String*): Unit = if a then b
=> run 2/1

inline def g(inline a: Int): Int = \${ impl('a) }
=> g 1/0

def check(ok: Boolean)(using Quotes): Expr[Unit] =
  if !ok then report.error("no")
  '{}
=> check 2/1

def g(a: A^, b: B^{a}, c: () ->{a} Unit, d: A -> B): C^{a, b} = a && b
=> g 2/1

def g(a: into[A], erased b: B): Unit throws E = a && b
=> g 2/1

class A:
  var a: Int = uninitialized
  def this(b: Int) =
    this()
    if b then c
  end this
=> this 2/1

package a.b:
  def g = a && b
=> g 2/1

type R = A { def b: Int }
type S = A:
  def b: Int

object A:
end A

given Show[Int] =
  case 1 => "a"
=> <anonymous> 2/0

given a[T](using b: B): Show[List[T]] with {
  def show(c: T) = c && d
}
=> show 2/1

private given [T: Show] => Show[T => U] { def show(c: T) = c && d }
=> show 2/1

given a: Show[Int] with {}
given b: Show[Int] with
  extension (c: Int) def show = c && d
=> show 2/1

private given a[T](using b: B): C[T] with D with
  def g = a && b
=> g 2/1

class A(
    a: Int
)(using B)
    extends C(a),
      D
    derives E:
  def g = a && b
=> g 2/1

class A
extends B
   with C:
  def g = a && b
=> g 2/1

enum A(val b: Int):
  /** One. */
  case C extends A(1)
  case D(e: Int)
      extends A(e)

sealed trait A derives B, C.D
final case class E[+T <: F: G](@h i: T = j) extends AnyVal

trait A:
  def b: Int
  def c(d: Int)
  val e: Int
  protected[this] type F[_]
  extension (g: Int) def h: Int

extension (using a: A)(b: a.B)
  @targetName("c") transparent inline def c = a && b
  private def d: Int = 1
=> c 2/1, d 1/0

type A[T] = T match
  case B[t] =>
    t match
      case C => D
  case _ => E

type A = B.type | "c" | 1 | -1 | Null

package object a:
  val b = 1

import scala.language.experimental.{a, b}, c.*, d.e as _
`;

export default {
  extension: "scala",
  inFunction: (code) => `def f() =\n${code.replace(/^/gm, "  ")}\n  if last then done()\n`,
  statements: samples("f 2/1", STATEMENTS),
  declarations: samples("", DECLARATIONS),
  softKeywords: "as derives end erased extension infix inline into opaque open throws tracked transparent using",
  nameInStatement: places(`
val § = a && b
var §: Int = 1
§ = a && b
§ += 1
§.run(a || b)
§(a && b) => not extension
§ match⏎  case 1 => 2 => not end inline
x = a && § && b
x = § < 1 || § > 2
x = §
x = y.§ && y.§(1)
x = if § then § else §
x = § :: a
run(§, § = 1)
run(a, §)
run(§.a)
run(§ => § && b) => not using
run { § => § && b }
run((§, b) => b)
§
for § <- § do run()
a match⏎  case A(§) => §⏎  case §: T => 1
x = s"$§ \${§}" => not extension
`),
  nameInDeclaration: places(`
def §(§: Int, a: T) = a && b
def g(a: T, §: Int = 1) = §
class A(§: Int, val §: T)
object A:⏎  def § = a && b
import a.§.b
import a.§
enum A:⏎  case §, b
`),
} satisfies Features;
