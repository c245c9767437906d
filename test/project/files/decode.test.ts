import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText } from "../../../project/files/decode.js";
import { ENCODERS } from "./encoders.js";

const SOURCE = "// Größe 日本 😀\nfunction f(a) {\n\treturn a;\n}";

test.each(Object.entries(ENCODERS))("%s, with each kind of line end", (_, encode) => {
  for (const lineEnd of ["\n", "\r\n", "\r", "\r\r\n"]) {
    expect(decodeText(encode(SOURCE.replaceAll("\n", lineEnd)))).toBe(SOURCE);
  }
});

// The bytes are those that Python's codecs give.
test.each([
  ["shift_jis", 's = "表"', 's = "\x95\\"'],
  [
    "shift_jis",
    "// 予定を表示する機能\nf();",
    "// \x97\\\x92\xe8\x82\xf0\x95\\\x8e\xa6\x82\xb7\x82\xe9\x8b@\x94\\\nf();",
  ],
  ["shift_jis", 's = "ソース";', 's = "\x83\\\x81[\x83X";'],
  ["shift_jis", "// 可能\nf();", "// \x89\xc2\x94\\\nf();"],
  ["gbk", 's = "淺";', 's = "\x9c\\";'],
  ["gbk", "// 计算订单总价\nf();", "// \xbc\xc6\xcb\xe3\xb6\xa9\xb5\xa5\xd7\xdc\xbc\xdb\nf();"],
  ["big5", 's = "成功";', 's = "\xa6\xa8\xa5\\";'],
  ["big5", "// 允許\nf();", "// \xa4\xb9\xb3\\\nf();"],
  ["euc_kr", "// 주문 합계를 계산", "// \xc1\xd6\xb9\xae \xc7\xd5\xb0\xe8\xb8\xa6 \xb0\xe8\xbb\xea"],
  ["euc_jp", "// 合計を計算する", "// \xb9\xe7\xb7\xd7\xa4\xf2\xb7\xd7\xbb\xbb\xa4\xb9\xa4\xeb"],
  ["cp1251", "def подсчёт(Число): pass", "def \xef\xee\xe4\xf1\xf7\xb8\xf2(\xd7\xe8\xf1\xeb\xee): pass"],
  ["cp1250", "int błąd = żółć;", "int b\xb3\xb9d = \xbf\xf3\xb3\xe6;"],
  ["cp1252", 's = "café\\"";', 's = "caf\xe9\\"";'],
  ["cp1252", 's = "é\\n25°\\n";', 's = "\xe9\\n25\xb0\\n";'],
  ["cp1252", "// don’t – “Größe”", "// don\x92t \x96 \x93Gr\xf6\xdfe\x94"],
  ["cp1252", 'f(année[0], "«\\"x\\"»")', 'f(ann\xe9e[0], "\xab\\"x\\"\xbb")'],
  ["mac_roman", "def größe(année): pass", "def gr\x9a\xa7e(ann\x8ee): pass"],
  ["koi8_r", "# coding: koi8-r\nя = 1", "# coding: koi8-r\n\xd1 = 1"],
  ["cp932", '# -*- coding: cp932 -*-\ns = "ｱ"', '# -*- coding: cp932 -*-\ns = "\xb1"'],
  ["iso8859_7", "#!/bin/ruby\n# encoding: ISO-8859-7\nλ = 1", "#!/bin/ruby\n# encoding: ISO-8859-7\n\xeb = 1"],
  ["latin1", "# coding: utf-8\né = 1", "# coding: utf-8\n\xe9 = 1"],
  ["latin1", "# coding: nonsense\né = 1", "# coding: nonsense\n\xe9 = 1"],
])("%s: %j", (_, text, bytes) => {
  expect(decodeText(Buffer.from(bytes, "latin1"))).toBe(text);
});

test("one stray byte does not spoil a UTF-8 file", () => {
  const bytes = Buffer.concat([Buffer.from("größe = année; // "), Buffer.from([0xe9])]);
  expect(decodeText(bytes)).toBe("größe = année; // \uFFFD");
});

test("decodes only the given view, and leaves its bytes alone", () => {
  const bytes = Uint8Array.from([1, 0xfe, 0xff, 0, 0x61, 1]);
  expect(decodeText(bytes.subarray(1, 5))).toBe("a");
  expect([...bytes]).toEqual([1, 0xfe, 0xff, 0, 0x61, 1]);
});

test("any bytes decode", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) => {
    expect(decodeText(bytes)).not.toContain("\r");
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
