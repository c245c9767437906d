import { expect, test } from "vitest";
import * as forms from "../../../analyzers/recovery/lexicon.js";
import { mask, replaceInCode, textSpans } from "../../../analyzers/recovery/mask.js";

const template = { open: /`/, close: "`", multiline: true, interpolation: "${" } as const;
const heredoc = { open: /<<[A-Z]+/, close: (opener: string) => opener.slice(2), heredoc: true } as const;

test.each([
  ["a /* { */ b // }", "a         b     ", forms.C_LEXICON],
  [`f("\\"}", '{', 1'0)`, `f(""""", """, 1'0)`, forms.C_LEXICON],
  ["/* a /* b */ c */ d", "                  d", [forms.NESTED_BLOCK_COMMENT]],
  ["`${f({ a: `}` })}` + b", '"""""""""""""""""" + b', [template]],
  ["a = '''\n#\n''' # b", 'a = """\n"\n"""    ', forms.PYTHON_LEXICON],
  ["[a\\]b^-\n] c", '"""""""\n" c', [{ open: /\[/, close: "]", escapes: true, multiline: true }]],
  ["f(<<A, <<B)\n{\nA\n}\n B\ng", 'f(<<A, <<B)\n"\n"\n"\n""\ng', [heredoc]],
])("masks %j", (text, masked, lexicon) => {
  expect(mask(text, lexicon)).toBe(masked);
});

test("ends what is never closed with its line", () => {
  expect(textSpans('a "b\n/* c\nd', forms.C_LEXICON)).toEqual([
    { start: 2, end: 4, comment: false, unclosed: true },
    { start: 5, end: 9, comment: true, unclosed: true },
  ]);
});

test("masks one text by each lexicon's own rules", () => {
  expect([forms.C_LEXICON, forms.PYTHON_LEXICON].map((lexicon) => mask("a # b", lexicon))).toEqual(["a # b", "a    "]);
});

test("replaces in code alone", () => {
  expect(replaceInCode('a "a" /* a */ a', forms.C_LEXICON, /a/g, () => "b")).toBe('b "a" /* a */ b');
});
