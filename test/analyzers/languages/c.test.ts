import c from "../../../analyzers/languages/c/c.js";
import { C_LOOK_ALIKES, C_UNSCORED, MACRO_CONSTRUCTS, SHARED_CONSTRUCTS } from "./c-constructs.js";
import { testLanguage } from "./language-suite.js";

testLanguage({
  language: c,
  extension: ".c",
  wrap: (body) => `void f(void) { ${body} }`,
  constructs: [...SHARED_CONSTRUCTS, ...MACRO_CONSTRUCTS, ["int new = 1, class; if (new) try(class);", 2, 1, 1]],
  lookAlikes: [...C_LOOK_ALIKES, "void *target = &&done; done:", "x = _Generic(a, int: 1, default: 2);"],
  units: [
    ["int f(int a, ...) {}\nint g(void);", [{ name: "f", parameters: 2 }]],
    ["static char *\nf(a, b)\n  int a;\n  char *b;\n{ return a ? b : 0; }", [{ name: "f", line: 2, parameters: 2 }]],
    ["main(argc) { return argc && 1; }", [{ name: "main", cyclomatic: 2, parameters: 1 }]],
    ["void (*pick(int a, int b))(int) {}", [{ name: "pick", parameters: 2 }]],
    ["API int (length)(State *s) {}\nvoid (CALL run)(void) {}", [{ name: "length" }, { name: "run", parameters: 0 }]],
    ["API(int) WINAPI f(IN char FAR *a, int b UNUSED) LOCKS(m) {}", [{ name: "f", parameters: 2 }]],
    ["static int __printf(1, 2) __init __log(char *a) __releases(b) {}", [{ name: "__log", parameters: 1 }]],
    ["DEFINE_TYPE(Cart, cart)\nstatic void f(void) {}\nmodule_init(f)", [{ name: "f", line: 2, length: 1 }]],
    ["struct cart *f(void) {}\nstruct PACKED cart { int a; } ALIGNED(8);", [{ name: "f" }]],
    ["TEST(cart, totals) { if (a) b(); }", [{ name: "TEST", qualifiedName: "TEST(cart, totals)", parameters: 0 }]],
    ["#ifdef A\nint f(void) {}\n#else\nint f(int a) {}\n#endif", [{ line: 2 }, { line: 4, parameters: 1 }]],
    ["#ifdef A\nint f(int a, int b)\n#else\nint f(int a)\n#endif\n{}", [{ line: 2, parameters: 2 }]],
    ['#ifdef __cplusplus\nextern "C" {\n#endif\nint f(void) {}\n#ifdef __cplusplus\n}\n#endif', [{ name: "f" }]],
    ["int f(void) { int g(int a) { if (a) b(); } }", [{ cyclomatic: 1 }, { qualifiedName: "f > g", cyclomatic: 2 }]],
    ["#define MAKE(n) int n(void) { return 1; }\nint limit = A ? 1 : 2;", [{ name: "<module>", cyclomatic: 2 }]],
  ],
  unscored: C_UNSCORED,
});
