import cpp from "../../../analyzers/languages/cpp/cpp.js";
import { C_LOOK_ALIKES, CPP_UNSCORED, MACRO_CONSTRUCTS, SHARED_CONSTRUCTS } from "./c-constructs.js";
import { testLanguage } from "./language-suite.js";

const named = (...names: string[]) => names.map((qualifiedName) => ({ qualifiedName }));

testLanguage({
  language: cpp,
  extension: ".cpp",
  wrap: (body) => `void f() { ${body} }`,
  constructs: [
    ...SHARED_CONSTRUCTS,
    ...MACRO_CONSTRUCTS,
    ["for (auto&& [a, b] : c) if constexpr (d) e();", 3, 3, 2],
    ["try { if (a) b(); } catch (const E& e) { if (c) d(); } catch (...) {}", 5, 5, 2],
    ["x = a and b or c;", 3, 2, 0],
    ["ready && start();", 2, 1, 0],
    ["return (all && ...);", 2, 1, 0],
    ["if (a < b && c > (d)) e();", 3, 2, 1],
    ["if (auto a = b(); a) c();", 2, 1, 1],
    ["foreach (const Item &a, items) forever { if (a) emit done(); }", 4, 6, 3],
    ["if ((a->*b)() && !(c && d)) e();", 4, 3, 1],
    ['SECTION("a") { EXPECT_THROW(throw E(a ? b : c), E); }', 2, 1, 0],
  ],
  lookAlikes: [...C_LOOK_ALIKES, "Item&& a = b(); auto&& c = d;", 'a = R"x(if (a) { )" )x";', "a = 1'000;"],
  units: [
    ["namespace shop { struct Cart { int total() const { return 1; } int tax(); }; }", named("Cart.total")],
    [
      "template <class T> Cart<T>::Cart() : a{1}, b(c ? 1 : 2) {}\nAPI Cart::~Cart() {}",
      [{ name: "Cart", qualifiedName: "Cart.Cart", cyclomatic: 2 }, { name: "~Cart" }],
    ],
    [
      "struct A { A() = default; operator bool() const {} A& operator = (A&& a) {} int operator()(int a, int b) {} };",
      [{ name: "operator bool" }, { name: "operator=", cyclomatic: 1 }, { name: "operator()", parameters: 2 }],
    ],
    ["void f() {}; struct A { int g() {}; A() {}; };", named("f", "A.g", "A.A")],
    ["void f() try { a(); } catch (...) {}", [{ cyclomatic: 2 }]],
    [
      "void f() { auto g = [](int a) { return a ? 1 : 2; }; items.sort([&] { if (a) b(); }); }",
      [{ cyclomatic: 1 }, { name: "g", parameters: 1, cyclomatic: 2 }, { qualifiedName: "f > items.sort callback" }],
    ],
    ["struct A { int a = b ? 1 : 2; int c = 3; };", named("A.<initializer>")],
    [
      "NS_BEGIN\nclass API W final : public B {\nQ_OBJECT\npublic slots:\nvoid a() {}\nsignals:\nvoid b();\n};\nNS_END",
      named("W.a"),
    ],
    ["namespace a VISIBLE(default) { NS_BEGIN(b) INLINE auto f() NOEXCEPT -> int {} NS_END(b) }", named("f")],
    [
      "template <class T, enable_if_t<A<T> && B<T>, int> = 0> void f(T a, Opts b = {}) {}",
      [{ cyclomatic: 1, parameters: 2 }],
    ],
    ["template <class T, ENABLE_IF(!a<T, T>::b)> void f(void (T::*a)(), int b) {}", [{ name: "f", parameters: 2 }]],
    ['TEST_CASE("a (b)") { using namespace c; SECTION("d") {} }', named('TEST_CASE("a (b)")')],
    ["struct A { MOCK_METHOD(int, a, (int b), (const)); int c GUARDED_BY(d); PRIVATE:\nvoid e() {} };", named("A.e")],
    ["import <vector>; export module a; export { void f(this A& a, int b) {} }", [{ name: "f", parameters: 1 }]],
    ["class DB { DB(Options) {} };", [{ qualifiedName: "DB.DB", parameters: 1 }]],
    ["union Point origin{1, 2};\nCart cart{1};\nvoid f() {}", named("f")],
  ],
  unscored: CPP_UNSCORED,
});
