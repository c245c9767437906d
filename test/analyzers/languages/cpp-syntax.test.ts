import { describe } from "vitest";
import { testScores } from "./scores.js";

/** `BODY` has one decision. */
const withBody = (code: string) => `${code.replace("BODY", "{ if (a) b(); }")}\n`;
const oneDecision = (...samples: string[]) => samples.map((code): [string, number, number] => [code, 2, 1]);

describe("constraints", () => {
  testScores(".cpp", withBody, [
    ...oneDecision(
      "template <class T>\n  requires std::integral<T>\nstruct A {\nint f() BODY\n};",
      "template <class T> requires A<T> && (!B<T>) || C<T>::value\nAPI constexpr D<T> f() BODY",
      "template <class T> requires A<T> and requires (T t) { t && t; } [[nodiscard]] ::b::C f() BODY",
      "template <class T> requires A<T> template <class U> requires __is_same(T, U) void B<T>::f() BODY",
      "struct A { A() requires B<T> = default; auto f() const -> int requires requires { c || d; } BODY };",
      "struct A { void f() && requires (B<T> && C<T>) BODY };",
      "struct f { f(int a) requires B<T> : c{a} BODY };",
      "template <class T> concept A = requires(T t) { { t.b() } -> C<int>; requires D<T> || E<T>; } && G<T>;\nA auto f(A auto a) BODY",
      "auto f = []<class T = int> requires A<T> (T a) static requires B<T> || C<T> BODY;",
      "MEMBER auto f() -> RETURNS(void)(requires A<T> && B<T>) BODY",
      "bool requires(int concept) { return a.requires(concept); }\nvoid f() BODY",
    ),
    ["void f() { if constexpr (requires { a && b; } && !requires(T t) { t ? 1 : 2; }) c(); }", 3, 2],
  ]);
});

describe("recent syntax", () => {
  testScores(".cpp", withBody, [
    ...oneDecision(
      "struct A { std::map<B, void (C::*)()> d{{e, &C::g}};\nvoid f() BODY };",
      'void f() { const char* a =\n#include "b"\n;\nc(d ? 1 : 2,\n#include "e"\n); }',
      "struct f { f()\n#if A\n: b{1},\n#else\n: b{2},\n#endif\nc{3} BODY };",
      "namespace a::inline b { void f() BODY }",
      "struct A { int b : 2 {0}; int c GUARDED_BY(d){1};\n[[nodiscard]]\nfriend bool f() BODY };",
      "struct f {\nAPI\nf(int a) : b(typename C::d(a)) BODY };",
      "auto f(RESULT CLASS::* a) -> decltype(a && b) BODY",
      "extern template int g<1>(const char*);\nvoid f() BODY",
      "NAMESPACE_START {\nAPI std::string A::f(const B& a) noexcept BODY\n}",
      'void f() { auto a = decltype(b){}; c = "\\u{41}"; return d ? 1 : 2; }',
      "auto f = [](auto... a) static noexcept { return (a && ...); };",
    ),
    ["int f(int a) const pre(a && b) post(r: r || c) { template for (auto d : e) { if (d) g(); } }", 3, 3],
    ["int pre(int a) { return a; }\nvoid f() { if (a) pre(b && c); }", 3, 2],
    ["void f() { const bool a(b && c); A<int> d(e, g && h); void i(T && j); B k(T&& l); }", 3, 2],
    ["void f() { IF_CONSTEXPR(a) { b(); } else IF_CONSTEXPR(c) { d(); } else { e(); } }", 3, 3],
    ["void f() { if (a) EACH(b) { c(); } else { d(); } }", 2, 2],
    ["void f() { if (a) X_UNLIKELY return; else X_LIKELY { if (b) c(); } }", 3, 4],
    ["void f() { if (a) { b(); }\n#if C\nelse { if (d) e(); }\n#endif\n#if !C\nelse { g(); }\n#endif\n}", 3, 4],
    ["void f() { if !consteval { a(); } else { b(); } }", 2, 2],
  ]);
});

describe("C11 in Objective-C", () => {
  testScores(".m", withBody, oneDecision("int f(void) { static _Atomic int64_t a = 0; return b ? 1 : 2; }"));
});

describe("C23", () => {
  testScores(".c", withBody, [
    ...oneDecision(
      "enum A : unsigned char { B [[deprecated]] };\n[[nodiscard]] _BitInt(7) f([[maybe_unused]] int) BODY",
      "static const char a[] = {\n#embed <b>\n};\ntypeof(int *) f(...) BODY",
      "int f(void) { constexpr auto a = 1'000wb; _Atomic(int) b = {}; typeof_unqual(b) c; end: return d ? 1 : 2; }",
    ),
  ]);
});
