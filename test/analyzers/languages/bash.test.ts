import bash from "../../../analyzers/languages/bash/bash.js";
import { testLanguage } from "./language-suite.js";

testLanguage({
  language: bash,
  extension: ".sh",
  wrap: (body) => `f() {\n${body}\n}`,
  constructs: [
    ["if a; then b; elif c; then if d; then e; fi; else g; fi", 4, 5, 2],
    ["if if a; then b; fi; then c; fi", 3, 2, 1],
    ["for a in b; do until c; do continue 2; done; done", 3, 4, 2],
    ["for ((i = 0; i < 2; i++)); do select a in b; do break; done; done", 3, 3, 2],
    ["case $a in b | c) if d; then e; fi ;; *.x) ;& g | *) ;;& esac", 4, 3, 2],
    ["a && b >c && d | e && g || h", 5, 2, 0],
    ["[[ a && (b || c) ]]", 3, 2, 0],
    ["((a = b && c ? 1 : 2))", 3, 2, 0],
    ['echo "$(a || b) `c && d`"', 3, 2, 0],
    ["[[ $a =~ ^(b|\\[)+$ && $c == @(d|e) ]]", 2, 1, 0],
    ["case $a in\n?*' '?*) b ;;\n-!(-*)[cd]) e ;;\nesac\nif g; then echo 'h'; fi", 4, 2, 1],
    ["a=1 b=\nfor c\ndo\n  d\ndone", 2, 1, 1],
    ["cat <<A <<'B' && c\n$(d || e) if\nA\n$(g || h)\nB", 3, 2, 0],
    ["if cat <<-A; then\n\tdon't\n\tA\nb; fi", 2, 1, 1],
    ["a=$(b) 2>/dev/null || c", 2, 1, 0],
  ],
  lookAlikes: ["echo ${a:-b} ${c:+d} if 'a && b' # a || b", "[ a -a b -o c ]", "a | b & c", "cat <<E\nif a && b\nE"],
  units: [
    ['function a { echo "$2" ${10} $11; }\nb() (c "$@" $0)', [{ name: "a", parameters: 10 }, { parameters: 0 }]],
    ["a() { b() { echo $3; }; echo '$2' ${1:-x}; }", [{ parameters: 1 }, { qualifiedName: "a > b", parameters: 3 }]],
    ["shop::add-item() { [[ $2 == +(a) ]]; cat <<E\n$3\nE\n}", [{ name: "shop::add-item", parameters: 3, length: 4 }]],
    [
      "a() { b; } && c",
      [
        { name: "<module>", cyclomatic: 2 },
        { name: "a", cyclomatic: 1 },
      ],
    ],
    ["a=1 b=2 # c\n\nd() { e; }", [{ name: "d", line: 3 }]],
  ],
  unscored: ["do_group"],
});
