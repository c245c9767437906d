import { expect, test } from "vitest";
import { C_SYNTAX, CSHARP_SYNTAX, lex } from "../../../../analyzers/languages/c-family/lexer.js";

test.each([
  ["word", C_SYNTAX, ["a", "u8", "L", "Rate", "$a", "_1", "é"]],
  ["number", C_SYNTAX, ["1", ".5", "1'000", "0x1p-3"]],
  ["string", C_SYNTAX, ['"a"', 'u8"a"', "L'a'", "'\"'", 'R"x(a)")x"', 'U"open']],
  ["sign", C_SYNTAX, ["/", "/=", ".", "...", "'", "@", "->"]],
  ["string", CSHARP_SYNTAX, ['@"a""b"', '"""a"b"""']],
])("reads as one %s each", (kind, syntax, texts) => {
  for (const text of texts) expect(lex(text, syntax).tokens).toMatchObject([{ kind, text }]);
});

test("places a token after the comment that repeats it", () => {
  expect(lex("a /* a\n a */ a // a\n a", C_SYNTAX).tokens).toMatchObject([
    { start: 0, row: 0 },
    { start: 13, row: 1 },
    { start: 21, row: 2 },
  ]);
});
