import { places, samples, type Features } from "./features.js";

const STATEMENTS = `
if let a = try b.c { d() } else { e() }
for a in try b.c { }
switch try (a.b, c) { case (1, _): d(); default: e() }
=> f 5/5

run(try A(b: c.d.first!!), e: "/*")
x = y ? z + "*/" : ""
=> f 3/2

if let a = b(), await !a.c { d() }
=> f 3/2

run(a as B??, c as? [D]?? ?? e)
=> f 3/1

let x = if a { 1 } else if b { 2 } else { 3 }
=> f 4/4

let x: Int = switch a { case 1: 2; case 2 where b: 3; default: 4 }
=> f 5/2

x = if a { 1 } else { 2 }
=> f 3/3

if let a, let b, var c { }
=> f 3/2

guard let self else { return }
=> f 3/2

do throws(Failure) { try run() } catch .lost, .late { } catch let e as E where e.bad { }
=> f 5/3

for try await x in xs where x > 0 { }
=> f 4/2

for unsafe x in unsafe xs { }
=> f 3/2

for await case let x? in xs { }
=> f 3/2

for x in repeat each xs { }
=> f 3/2

repeat print(each xs)

let t = (repeat (each a, try each b))

repeat { a() } while b && c
=> f 4/3

async let x = load(a ? 1 : 2)
=> f 3/2

if try await a.b() && c { }
=> f 4/3

guard let x = try? await load(), await x.ok else { return }
=> f 3/2

switch await load() { case 1: break; default: break }
=> f 3/2

while let x = await next() { }
=> f 3/2

if loud { Swift::print("x") }
=> f 3/2

let x: Swift::Int = a.Kit::run()

let safe = unsafeBitCast(done, to: (@Sendable (Int) -> Void).self)

let x = [@Sendable () -> Void](); let y = (@convention(c) (Int) -> Void).self

let x = (any Error).self; let y = [any P](); let z = [String: any P & Q](); let w = (any P)?.none

let x: InlineArray<3, Int> = [1, 2, 3]; let y: [3 of [_ of Int]] = z

let x = InlineArray<3, Int>(repeating: 0)

let y = consume x; _ = copy y; discard self

let x = unsafe p.pointee + (unsafe q[0]); unsafe p.pointee = 1

run(a, b,); let t = (1, 2,); let s = m[1, 2,]

run { [weak self, a,] (x, y,) in if x { y() } }
=> f 3/3

Task { @MainActor [weak self] in if a { b() } }
=> f 3/3

Task { @concurrent in if a { b() } }
=> f 3/3

let g = { (x: Int) async throws(E) -> sending Int in x > 0 ? 1 : 2 }
=> f 2/1, g 2/1

let g = { @Sendable (x: borrowing T, _ y: inout sending T) in a || b }
=> f 2/1, g 2/1

#expect(a && b, "x"); try #require(c); #expect(throws: E.self) { try run() }
=> f 3/2

if #available(iOS 26, *), a { } else if #unavailable(macOS 15) { }
=> f 4/3

let r = /a+(b|c)/; let s = #/x"y/#

let k = \\Cart.Type.count; let l = \\.[0]; let m = \\Cart.items?.first; let n = \\.self

nonisolated(unsafe) let x = 1; weak let y = z

let x = a as? Int ?? 0
=> f 3/1

let x = a as? [String: Any] ?? [:]
=> f 3/1

let x = a < b ? c : d > e
=> f 3/2

let x = a ? b : c ? d : e
=> f 4/4

let x = a == 1 ? b : c == 2 ? d : e
=> f 4/4

let x = a ? b ? c : d : e
=> f 4/4

let x = a ? b && c : d && e
=> f 5/4

let x = a
  ? b
  : c
=> f 3/2

let x = a
  && b
  || c
=> f 4/3

let x = a
  + b
  * c
  & d

let x = a
  as? B

let x = xs.reduce(0, +) + xs.sorted(by: >).map(-).count

let s = "\\(a, default: "x") \\(b ? "y" : "z")"
=> f 3/2

switch x { case .a: break
@unknown default: break }
=> f 3/2

switch x {
#if os(iOS)
case .a: break
#endif
case let .b(c)?, nil: break
case is T, (1, _): break
case ..<0, 5...: break
}
=> f 6/2

view
#if os(iOS)
  .padding(a ? 1 : 2)
#endif
  .bold()
=> f 3/2

if case .a(let b) = c, case 1...2 = d { }
=> f 3/2

let x: Result<(), E> = .success(())

outer: do { if a { break outer } }
=> f 3/3

let x = try await withGroup(of: Int.self) { g in a } onCancel: { if b { c() } }
=> f 3/3

let \`a b\` = 1

defer { if a { b() } }
=> f 3/2
`;

const DECLARATIONS = `
struct A {
  static func <<T>(a: T, b: T) -> Bool { a && b }
  init(c: Int) /* "a" hint */ { }
}
=> < 2/1, init 1/0

struct A {
  @Option() var b: String
  func g(c: @escaping() -> Void) { }
}
/* private */ final class D { func h() { if a { b() } } }
=> g 1/0, h 2/1

struct Dial { var level: Int { init { raw = newValue > 0 ? newValue : 0 }
get { raw } } }
=> level 2/1, level 1/0

struct Dial {
  var level: Int {
    @storageRestrictions(initializes: raw, accesses: b)
    init(first) { raw = first > 0 ? first : 0 }
    get { raw }
    nonmutating set { }
  }
  init(a: Int) { }
}
=> level 2/1, level 1/0, level 1/0, init 1/0

struct Dial {
  var level: Int {
    get { raw }
    init(first) { raw = first > 0 ? first : 0 }
  }
}
=> level 1/0, level 2/1

struct A {
  var b: Int {
    _read { if c { yield d } }
    _modify { yield &d }
  }
}
=> b 2/1, b 1/0

struct A {
  subscript(i: Int) -> Int {
    unsafeAddress { a ? b : c }
    unsafeMutableAddress { d }
  }
}
=> subscript 2/1, subscript 1/0

struct A { var b: Int { get async throws(E) { a ? 1 : 2 } } }
=> b 2/1

class Kiosk {
  typealias Backend = Till.Source
    & Stock.Source
  func open(_ hour: Int) -> Bool { hour > 8 && hour < 18 }
}
=> open 2/1

struct File: ~Copyable, ~Escapable { consuming func close() { discard self }
borrowing func peek() { }
deinit { if a { b() } } }
=> close 1/0, peek 1/0, deinit 2/1

extension Box: Copyable where T: Copyable & ~Escapable { }

func g<T: ~Copyable>(_ a: consuming T, b: borrowing some P & ~Copyable, c: any ~Copyable) where T: ~Escapable { }
=> g 1/0

func g<each T: P>(_ a: repeat each T) -> (repeat (each T)?) where repeat each T: Q { }
=> g 1/0

struct Grid<let rows: Int, let columns: Int, T,> { }

func g(a: Int, b: Int,) throws(Box<E>) -> sending T { }
=> g 1/0

func g(on actor: isolated (any Actor)? = #isolation, _ h: sending @escaping @isolated(any) () async throws(E) -> Void) { }
=> g 1/0

nonisolated(nonsending) func g(_ h: nonisolated(nonsending) () async -> Void) async { }
=> g 1/0

@concurrent func g() async { }
=> g 1/0

class A: @MainActor P, @unchecked Sendable, @preconcurrency Q, nonisolated R { isolated deinit { if a { b() } } }
=> deinit 2/1

extension A: @retroactive P, @retroactive @unchecked Sendable { }

nonisolated struct A { }
nonisolated extension A { }
nonisolated protocol P { }

distributed actor A { distributed func g() { if a { b() } } }
=> g 2/1

package struct A { package(set) var b = 1
package init() { } }
=> init 1/0

public import Kit
internal import struct Kit.Box
@preconcurrency @_spi(X) package import Kit

@attached(member, names: named(init(a:)), arbitrary) public macro Model<T>(_ a: T) = #externalMacro(module: "M", type: "T")

@freestanding(expression) macro text<T>(_ a: T) -> (T, String) = #externalMacro(module: "M", type: "T")

#Preview("x") { if a { Text("b") } }
=> <anonymous> 2/1

struct A {
  #Unique<A>([\\.b])
  #warning("x")
  #members
}

@Test("x", .tags(.a), arguments: [1, 2], ["a"]) func \`adds two numbers\`(a: Int) { if a > 0 { b() } }
=> adds two numbers 2/1

enum A { case \`1080p\`, b(Int = 1)
indirect case c(_ a: A) }

protocol P<A, B>: AnyObject, ~Copyable { associatedtype A: ~Copyable = Int
var b: Int { get async throws }
subscript(i: Int) -> Int { get set } }

@lifetime(borrow a, copy b) @abi(func old()) func g() { }
=> g 1/0

@available(*, deprecated, renamed: "b(c:)") @backDeployed(before: iOS 17.0) @_specialize(where T == Int) func g() { }
=> g 1/0

extension [Int] { func g() { } }
extension Int? { }
=> g 1/0

struct A { @Environment(\\.b) private var b
@Kit.Wrap<Int>(c: 1) var d: Int
static subscript<T>(dynamicMember k: KeyPath<A, T>) -> T { a ?? b } }
=> subscript 2/0
`;

export default {
  extension: "swift",
  inFunction: (code) => `func f() async throws {\n${code}\nif last { done() }\n}\n`,
  statements: samples("f 2/1", STATEMENTS),
  declarations: samples("", DECLARATIONS),
  softKeywords:
    "actor any associativity async await borrowing consume consuming convenience copy didSet discard distributed dynamic each final get indirect infix isolated lazy left macro mutating none nonisolated nonmutating open optional override package postfix precedence prefix read required right sending set some unowned unsafe weak willSet of Type",
  nameInStatement: places(`
let § = a && b
var §: Int = 1
§ = a ? 1 : 2 => not await
§ += 1 => not await
§.run(a || b) => not await
§?.run() => not await
§[0] = 1 => not await
§(a && b) => not await
x = a && § && b => not await
x = § ? 1 : 2 => not await
x = a ? § : § => not await
x = § ?? y => not await
x = § * 2 => not await
x = § < 1 || § > 2 => not await
x = § is T => not await
x = § as? T => not await
x = §! => not await
x = §⏎y = 1 => not await
x = [§: §] => not await
x = y.§ && y.§(1)
x = .§
run(§, §: 1, &§) => not await
run { § in § && b } => not await
run { (a, §) in b }
run { § } => not await
return § => not await
if § { } => not await
if let § = a { }
if let § { } => not await
guard § else { return } => not await
guard let § else { return } => not await
for § in § { } => not await
switch § { case .§: break⏎case .a(let §): break } => not await
x = "\\(§)" => not await
`),
  nameInDeclaration: places(`
struct A { var §: Int⏎let b = § } => not await
struct A { var §: Int { a ? 1 : 2 } }
struct A { var b: Int { c ? § : 2 } } => not await
func §(§: Int, _ §: T, § b: T) { if a { b() } }
enum A { case §, b(§: Int) }
`),
} satisfies Features;
