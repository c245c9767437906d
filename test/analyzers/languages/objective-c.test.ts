import objectiveC from "../../../analyzers/languages/objective-c/objective-c.js";
import { C_LOOK_ALIKES, CPP_UNSCORED, MACRO_CONSTRUCTS, SHARED_CONSTRUCTS } from "./c-constructs.js";
import { testLanguage } from "./language-suite.js";

const inCart = (code: string) => `@implementation Cart (Totals) { int _a; }\n${code}\n@end`;

testLanguage({
  language: objectiveC,
  extension: ".m",
  wrap: (body) => inCart(`- (void)f { ${body} }`),
  constructs: [
    ...SHARED_CONSTRUCTS,
    ...MACRO_CONSTRUCTS,
    ["for (Item<Priced> *a in [self items]) for (b in a) c();", 3, 3, 2],
    ["@try { a(); } @catch (NSException *e) { @throw; } @finally { if (a) b(); }", 3, 2, 2],
    ["[a ? b : c add:d ? e : f for:g && h];", 4, 3, 0],
    ['x = @{ @1: a ? b : c, @"k": @[ d ?: e, ], };', 3, 1, 0],
    ["if (a) @synchronized (self) { if (b) c(); } else @autoreleasepool { d(); }", 3, 4, 2],
    ["if (@available(iOS 13.0, *)) [[self class] new];", 2, 1, 1],
    ["Class class = a.class; id new = [class new]; if (new) b(@selector(for:in:));", 2, 1, 1],
    ["std::vector<id> a; for (auto& b : a) try { [b delete]; delete c[0]; } catch (...) {}", 3, 3, 2],
  ],
  lookAlikes: [...C_LOOK_ALIKES, "[a if:b while:c];", "x = a ^ b;", "__weak typeof(self) a = (__bridge id)b[(int)c];"],
  units: [
    ["void f(void) { void (^done)(Result) = ^(Result a) {}; }", [{ name: "f" }, { name: "done", parameters: 1 }]],
    [
      inCart("+ (id)add:(id)a count:(int)b, ... NS_REQUIRES_NIL_TERMINATION {}\n- (Class)\nclass; {}\nint f(void) {}"),
      [{ name: "add", qualifiedName: "Cart.add", parameters: 3 }, { name: "class", line: 4 }, { qualifiedName: "f" }],
    ],
    [
      inCart("- (void)f { int (^g)(int) = ^int(int a) { return a ?: 1; }; [View run:^{ if (a) b(); }]; }"),
      [{ cyclomatic: 1 }, { name: "g", cyclomatic: 2, parameters: 1 }, { qualifiedName: "Cart.f > View.run callback" }],
    ],
    [
      `NS_ASSUME_NONNULL_BEGIN
      typedef NS_ENUM(NSInteger, Size) { Small API_AVAILABLE(ios(9.0)) = 1, Large };
      @class A, B; @protocol P;
      API_AVAILABLE(ios(13.0))
      @interface Cart<T> : NSObject <P> { @private int _a; }
      @property (nonatomic, copy) void (^done)(BOOL ok);
      - (void)add:(nullable T)a NS_SWIFT_NAME(add(_:));
      @end
      NS_ASSUME_NONNULL_END`,
      [],
    ],
    [inCart("EXPORT_METHOD(add:(nonnull id)a) { if (a) b(); }"), [{ name: "EXPORT_METHOD", cyclomatic: 2 }]],
    ["namespace a { class B { void c() { [d run:[](int e) {}]; } }; }", [{ qualifiedName: "B.c" }, { parameters: 1 }]],
  ],
  unscored: CPP_UNSCORED,
});
