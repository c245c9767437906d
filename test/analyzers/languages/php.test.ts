import { expect, test } from "vitest";
import php from "../../../analyzers/languages/php/php.js";
import { measured } from "../measured.js";
import { testGaps, testLanguage } from "./language-suite.js";
import { testScores } from "./scores.js";

const wrap = (body: string) => `<?php\nfunction f() {\n${body}\n}\n`;

testLanguage({
  language: php,
  extension: ".php",
  wrap,
  constructs: [
    ["if ($a) b();", 2, 1, 1],
    ["if ($a) {} elseif ($b) {} else if ($c) {} else {}", 4, 4, 1],
    ["if ($a) {} else { if ($b) {} }", 3, 4, 2],
    ["if ($a): b(); elseif ($c): d(); else: e(); endif;", 3, 3, 1],
    ["if ($a): else: if ($b): endif; endif;", 3, 4, 2],
    ["foreach ($a as $b): ?><p>if <?php if ($b) { ?>x<?php } ?></p><?php endforeach;", 3, 3, 2],
    ["IF ($a) {} ELSE {}", 2, 2, 1],
    ["foreach ($a ? $b : $c as $d) {}", 3, 2, 1],
    ["for (;;): while ($a): endwhile; endfor;", 3, 3, 2],
    ["do {} while ($a);", 2, 1, 1],
    ["switch ($a) { case 1: case 2: break; default: }", 3, 1, 1],
    ["match ($a) { 1, 2 => $b ? 1 : 2, 3 => 4, default => 5 };", 4, 3, 1],
    ["try {} catch (A | B $e) {} catch (C) {} finally {}", 3, 2, 1],
    ["$a ? ($b ? 1 : 2) : 3;", 3, 3, 0],
    ["$a ??= $b ?: $c ?? $d;", 4, 0, 0],
    ["$a && $b AND $c || $d and $e;", 5, 3, 0],
    ["while ($a) { while ($b) { break 2; continue 2; break 1; continue; } }", 3, 5, 2],
    ["goto a; a:", 1, 1, 0],
    ['"{$a[$b ? 1 : 2]}";', 2, 1, 0],
  ],
  lookAlikes: [
    "$a?->b; $a xor $b; $a & $b | $c;",
    "'if ($a) {}' . \"$b && $c\"; # if ($d)",
    "<<<'A'\nif ($a && $b)\nA;",
    "?> if (a && b) { <?php",
    "$a->if(); A::while();",
    "$g = fn(?int $a = null): ?int => $a ?? 1;",
  ],
  units: [
    [
      "<?php namespace N;\nclass A {\n#[B]\npublic function __construct(private int $a, ...$b) {}\n" +
        "abstract function c();\n}",
      [{ qualifiedName: "A.__construct", name: "__construct", line: 4, parameters: 2, length: 1 }],
    ],
    [
      "<?php interface A { function b(); } trait C { function d() {} } enum E { case G; static function h() {} }",
      [{ qualifiedName: "C.d" }, { qualifiedName: "E.h" }],
    ],
    [
      "<?php class A { public int $b { get => $c ?? 1; set(int $v) {} } const D = E ? 1 : 2; public $g = H ?: 1; }",
      [
        { qualifiedName: "A.b.get", name: "b", cyclomatic: 2 },
        { qualifiedName: "A.b.set", parameters: 1 },
        { qualifiedName: "A.<initializer>", cyclomatic: 2 },
        { qualifiedName: "A.<initializer>", cyclomatic: 2 },
      ],
    ],
    [
      "<?php $a = function ($b) use ($c): ?int {}; $this->d = fn() => 1;\n" +
        "$e = ['g' => fn() => 1]; usort($h, fn($i, $j) => 1);",
      [
        { qualifiedName: "a", name: "a", parameters: 1 },
        { qualifiedName: "d" },
        { qualifiedName: "g" },
        { qualifiedName: "usort callback", parameters: 2 },
      ],
    ],
    [
      "<?php $a = new class { function b() { function c() { if ($d) {} } } };",
      [
        { qualifiedName: "a.b", cyclomatic: 1 },
        { qualifiedName: "a.b > c", cyclomatic: 2 },
      ],
    ],
    [
      "<?php ?>\n<ul><?php foreach ($a as $b): ?>\n<li><?= $b ?: 'none' ?></li>\n<?php endforeach ?></ul>",
      [{ qualifiedName: "<module>", cyclomatic: 3 }],
    ],
  ],
  unscored: [
    ...["else_clause", "match_block", "match_condition_list", "match_default_expression", "switch_block"],
    ...["anonymous_function_use_clause", "function_static_declaration", "array_element_initializer"],
  ],
});

testGaps(".php", "\nfunction last($a) { if ($a) b(); }\n", [
  "<?php class A { function __construct(public private(set) int $a, protected(set) int $b) {} }",
  "<?php $a = clone($b, ['c' => 1]); (void) d();",
  "<?php $a = match ($b) { default, => 1 };",
  "<?php use A\\{B, function c,};",
  "<?php $a = $b |> trim(...); new A()->b();",
]);

test("counts logical lines", async () => {
  const code = "<?php\nuse A;\nclass B { const C = 1; function d() { for ($i = 0; ; ) { e(); return; } } }";
  expect((await measured(code, "a.php")).lines?.logical).toBe(7);
});

test("counts magic numbers outside constants", async () => {
  const code = "<?php\nfunction f() { define('A', 24); return [0, 1, -1, 1.0, 2, 0x10, '3']; }";
  const { functions } = await measured(code, "a.php");
  expect(functions.map((unit) => unit.magicNumbers)).toEqual([2]);
});

test.each([
  "<?php\n// complexity-monitor: ignore\nfunction a() {}\nfunction b() {}",
  "<?php\n# complexity-monitor: ignore\n#[C]\nfunction a() {}\nfunction b() {}",
  "<?php\n/**\n * complexity-monitor: ignore\n */\n$a = function () {};\nfunction b() {}",
])("applies the directive of %j to its first unit alone", async (code) => {
  const { functions } = await measured(code, "a.php");
  expect(functions.map((unit) => unit.directives)).toEqual([[{ kind: "ignore", rules: [] }], undefined]);
});

// Recent and rare syntax.
testScores(".php", (body) => `<?php function f() {\n${body}\n} ?>\n`, [
  ["class A { function __construct(final public string $a, final protected(set) int $b) { } }\nif ($c) { }", 2, 1],
  ["$a = $b |> trim(...) ?? clone (object: $c, withProperties: []);\n( void ) g();", 2, 0],
  ["$a or exit(status: 1);\nyield\nfrom g(match: 1, new: $b ? 2 : 3, fn: 4);", 3, 2],
  ["class A { const int null = 1; static function &new() { } use B { print as protected list; } }\nif ($c) { }", 2, 1],
  ["if ($a instanceof Enum) Enum::from($a);", 2, 1],
]);
