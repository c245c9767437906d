import { places, samples, type Features } from "./features.js";

const STATEMENTS = `
x = t"a {b if c else d!r:>{e}}" rt'{g}' Tr"""{h}"""
=> f 3/2

x = f"{a["b"]} {f"{c or d}"} {'\\n'.join(e)} {g = } {h:{i}.{j}} {k:=5}"
=> f 3/2

x = f"{
    a if b else c  # it's a comment
}"
=> f 3/2

try:
    pass
except A, B:
    pass
except* (C, D) as e:
    pass
=> f 4/3

try:
    pass
except* A, B, C:
    pass
=> f 3/2

with (a as b, c as d,):
    pass

with (
    a() as b,
    c
):
    pass

match a, *b:
    case [1, *_] | {"c": 1, **d} if e:
        pass
    case P(x=-1 + 2j, y=Q.R) as g:
        pass
    case *h, None:
        pass
    case _:
        pass
=> f 6/2

match (a):
    case (1 | 2) as b: pass
=> f 3/2

match -a:
    case {Q.R: [], -1: b"c" b"d"}: pass
=> f 3/2

type A[T = int, *U = *tuple[int], **P = [int]] = T if a else U
=> f 3/2

x = a[*b]; y = a[c := 1]; z = {d := 1}; w = a[*b, 1:2]

for x in *a, *b:
    pass
=> f 3/2

x = [y async for y in a if (z := y) if w]
=> f 5/4

return *a, *[b]

print(a, file=b); print >> c; exec(d)

x = lambda a, /, b=1, *, c: a or b
=> f 2/1, x 2/1

x = 1if a else 2
=> f 3/2

x = a if b else c if d else e
=> f 4/4

x = (a and
b)
=> f 3/2
`;

const DECLARATIONS = `
def g[T: (int, str) = int, *U, **P](a: T, /, *b: *U) -> T:
    return a or b
=> g 2/1

class A[T: Callable[[list[dict[str, int]]], int] = B[C[D[E]]]](B[T], metaclass=M):
    def g[U = T](self): return a or b
=> g 2/1

@a[0].b or c
def g(): pass
=> <module> 2/1, g 1/0

lazy import a
lazy from b import c

def g(*a: *tuple[int, ...], b: "A" | None = None): pass
=> g 1/0
`;

export default {
  extension: "py",
  inFunction: (code) => `async def f():\n${code.replace(/^/gm, "    ")}\n    if last: done()\n`,
  statements: samples("f 2/1", STATEMENTS),
  declarations: samples("", DECLARATIONS),
  softKeywords: "match case type _ lazy print exec",
  nameInStatement: places(`
§ = a and b
§: int = 1
§ += 1
§, b = c
§.run(a or b)
§[0] = 1
§[0]: int = 1
§(a and b)
§(a).b = 1
§ (a)
§ - 1
§ * a
§ if a else b
§ in a or b
§ is None
§ not in a
§ and a
§
x = a and § and b
x = y.§(§=§, *§)
x = lambda §: §
for § in §: pass
with a as §: pass
match §:⏎    case §.a: pass⏎    case A(§=1): pass => not _
del §
`),
  nameInDeclaration: places(`
def §(§, *, a=§): return a or b
class §: pass
import § as §
from § import §
@§⏎def g(): pass
type § = int
`),
} satisfies Features;
