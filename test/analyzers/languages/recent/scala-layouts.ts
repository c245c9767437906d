// Scala 3's forms without braces, to be put inside each other. `§` is a block on lines of its own.

/** The code, its decisions, its cognitive points at level `n`, and how much deeper `§` stands. */
export type Layout = [code: string, decisions: number, points: (n: number) => number, deeper: number];

const none = () => 0;

export const LAYOUTS: Layout[] = [
  ["if a then\n  §", 1, (n) => 1 + n, 1],
  ["if a then\n  §\nelse b", 1, (n) => 2 + n, 1],
  ["if a then b\nelse\n  §", 1, (n) => 2 + n, 1],
  ["if a then\n  §\n\n// note\nelse if b then c\nend if", 2, (n) => 2 + n, 1],
  ["while a do\n  §", 1, (n) => 1 + n, 1],
  ["for x <- xs do\n  §", 1, (n) => 1 + n, 1],
  ["for\n  x <- xs\n  if x\ndo\n  §", 2, (n) => 1 + n, 1],
  ["for\n  x <-\n    §\n  y = x\nyield y", 1, (n) => 1 + n, 0],
  ["val v = for\n  x <- xs\nyield\n  §", 1, (n) => 1 + n, 0],
  ["for\n  x <- xs.map: y =>\n    §\n  z <- zs\nyield z", 2, (n) => 2 + 2 * n, 1],
  ["a match\n  case A =>\n    §\n  case _ => b", 1, (n) => 1 + n, 1],
  ["a match\n  case A => b\n  case _ =>\n    §", 1, (n) => 1 + n, 1],
  ["a match\ncase A =>\n  §\ncase _ =>", 1, (n) => 1 + n, 1],
  ["a match {\n  case A =>\n    §\n  case _ => b\n}", 1, (n) => 1 + n, 1],
  ["try\n  §\ncatch case e: E => b\nfinally c", 1, (n) => 1 + n, 0],
  ["try a\ncatch\n  case e: E =>\n    §", 1, (n) => 1 + n, 1],
  ["val v =\n  §\nv", 0, none, 0],
  ["v =\n  §", 0, none, 0],
  ["run:\n  §", 0, none, 1],
  ["val v = xs.fold(a): (x, y) =>\n  §", 0, none, 1],
  ["xs\n  .map: x =>\n    §\n  .size", 0, none, 1],
  ["xs\n  .map:\n    case A =>\n      §\n  .fold(a): x =>\n    x", 1, none, 1],
  ["xs.map { x =>\n  §\n}", 0, none, 1],
  ["xs.map { case (x, y) =>\n  §\n}.size", 1, none, 1],
  ["run(\n  xs.map: x =>\n    §\n)", 0, none, 1],
  ["run(\n  name = xs.map: x =>\n    §\n  ,\n  b\n)", 0, none, 1],
  ["run(xs.map: x =>\n  §\n)", 0, none, 1],
  ["run(xs.map: x =>\n  §)", 0, none, 1],
  ["run(\n  if a then\n    §\n  else b,\n  c\n)", 1, (n) => 2 + n, 1],
  ["run(\n  a match\n    case A =>\n      §\n)", 1, (n) => 1 + n, 1],
  ["run(\n  name =\n    §,\n  b\n)", 0, none, 0],
  ["a -> xs.map: x =>\n  §", 0, none, 1],
  ["a ++\n  xs.map: x =>\n    §", 0, none, 1],
  ["return\n  §", 0, none, 0],
  ["v +=\n  §", 0, none, 0],
  ["if a then run:\n  §", 1, (n) => 1 + n, 2],
  ["if a then b\nelse c match\n  case A =>\n    §", 2, (n) => 4 + 2 * n, 2],
  ["if a\nthen\n  §\nelse b", 1, (n) => 2 + n, 1],
  ["if (a)\n  §\nelse\n  b", 1, (n) => 2 + n, 1],
  ["if\n  §\nthen b", 1, (n) => 1 + n, 0],
  ["if a &&\n  b\nthen\n  §", 2, (n) => 2 + n, 1],
  ["if a\n  || b\nthen\n  §", 2, (n) => 2 + n, 1],
  ["try a match\n  case A =>\n    §\ncatch case e: E => b", 2, (n) => 2 + 2 * n, 1],
  ["try a\ncatch case e: E =>\n  §", 1, (n) => 1 + n, 1],
  ["try a\nfinally\n  §", 0, none, 0],
  ["a match\n  case A\n  if b =>\n    §\n  case B\n     | C => d\nend match", 3, (n) => 1 + n, 1],
  ["a match\n  case A => b match\n    case B =>\n      §\n  case _ => c", 2, (n) => 3 + 2 * n, 2],
  ["(a match\n  case A =>\n    §\n).size", 1, (n) => 1 + n, 1],
  ["for x <- xs\n    y <- ys\ndo\n  §", 2, (n) => 2 + 2 * n, 1],
  ["(for\n  x <- xs\nyield\n  §\n).size", 1, (n) => 1 + n, 0],
  ["for\n  x <- xs\n  y =\n    §\nyield y", 1, (n) => 1 + n, 0],
  ["for\n  x <- a match\n    case A =>\n      §\nyield x", 2, (n) => 2 + 2 * n, 1],
  ["run(a):\n  §\n.size", 0, none, 1],
  ["run(\n  a\n): x =>\n  §", 0, none, 1],
  ["val v: T = run[T]:\n  §\nend v", 0, none, 1],
  ['"a" should "b" in:\n  §', 0, none, 1],
  ["a && xs.exists: x =>\n  §", 1, () => 1, 1],
  ["{\n  §\n}.size", 0, none, 0],
];

/** Blocks to end with. */
export const INNERMOST: Layout[] = [
  ["val w = b\nw && c", 1, () => 1, 0],
  ["run()\nif w then c", 1, (n) => 1 + n, 0],
  ["w", 0, none, 0],
];

/** A function `f` with these layouts one inside the other, and its units as a sample lists them. */
export function nested(layouts: readonly Layout[]): [code: string, units: string] {
  let [code, cyclomatic, cognitive, level] = ["object A:\n  def f =\n    §\n\n  def g = 1\n", 1, 0, 0];
  for (const [inner, decisions, points, deeper] of layouts) {
    code = code.replace(/^( *)§/m, (_, margin) => inner.replace(/^(?=.)/gm, margin));
    cyclomatic += decisions;
    cognitive += points(level);
    level += deeper;
  }
  return [code, `f ${cyclomatic}/${cognitive}, g 1/0`];
}
