import { DOUBLE_QUOTED, HASH_COMMENT, SINGLE_QUOTED, type Lexicon, type TextForm } from "../../recovery/lexicon.js";
import { blank, mask, replaceInCode } from "../../recovery/mask.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { rewriting, standIn } from "../../recovery/rewrites.js";
import { strayEnds } from "./ruby-ends.js";

const INTERPOLATED = { escapes: true, multiline: true, interpolation: "#{" } as const;

function percentLiteral([nests, close]: string): TextForm {
  return { ...INTERPOLATED, open: new RegExp(`%(?<![\\w)\\]]%)[qQwWiIrsx]?\\${nests}`), nests: nests!, close: close! };
}

const lexicon: Lexicon = [
  { open: /^=begin\b/m, close: "\n=end", comment: true, multiline: true },
  { open: /^__END__$[^]*/m, comment: true },
  // Global variables and characters that look like openers.
  { open: /\$['"`/]|\?(?<=[\s([,]\?)\\?['"`#/](?![\w{])/ },
  HASH_COMMENT,
  {
    open: /<<[~-]?(?:[A-Z_]\w*|"[^"\n]+"|'[^'\n]+')|<<[~-]\w+/,
    close: (opener) => opener.replace(/^<<[~-]?|["']/g, ""),
    heredoc: true,
  },
  { ...DOUBLE_QUOTED, ...INTERPOLATED },
  { ...SINGLE_QUOTED, multiline: true },
  { open: /`(?<!def `)/, close: "`", escapes: true, interpolation: "#{" },
  ...["()", "[]", "{}", "<>"].map(percentLiteral),
  { ...INTERPOLATED, open: /%[qQwWiIrsx][|!/]/, close: (opener) => opener.at(-1)! },
  {
    ...INTERPOLATED,
    open: /\/(?<=(?:^|[=(,~|&![{;?]|: |\b(?:when|if|unless|and|or|not|return)) {0,80}\/)|\/(?<=\w \/)(?![\s=])/m,
    close: "/",
  },
];

const ENDLESS_HEADER = String.raw`\bdef +(?:[\w.]+[?!]?|(?:\w+\.)?[-+*/%<>=!~^&|[\]@]{1,3})(?: *\((?:[^()\n]|\([^()\n]*\)){0,300}\) *| +)=\s+`;
const BARE_ARGUMENT = String.raw` +(?!(?:if|unless|rescue|and|or|do|in)\b)(?:[\w"@$]|:\w|[*&![][^\s*&=]|->)`;
const CALLEE = String.raw`[\w:@$]+(?:(?:\([^()\n]{0,200}\)|\[[^[\]\n]{0,200}\])?&?\.[\w:]+)*[?!]?`;
const MODIFIER = /(?<=[\w)\]}"?!] +)(?:if|unless|while|until|rescue|and|or)\s/y;
const ENDLESS_COMMAND = new RegExp(
  String.raw`${ENDLESS_HEADER}(?!(?:if|unless|case|while|until|begin|not)\b)${CALLEE}(?=${BARE_ARGUMENT})`,
  "g",
);

/** `def stop = fail "why"` gets parentheses around its arguments: the grammar knows no other call there. */
function bracketEndlessCommands(text: string): string {
  const masked = mask(text, lexicon);
  let result = "";
  let from = 0;
  for (const match of masked.matchAll(ENDLESS_COMMAND)) {
    const start = match.index + match[0].length;
    if (start < from) continue;
    const end = argumentsEnd(masked, start);
    result += `${text.slice(from, start)}(${text.slice(start + 1, end)})`;
    from = end;
  }
  return result + text.slice(from);
}

/** Arguments end before a modifier, or with the first line that leaves no bracket open and no comma or operator hanging. */
function argumentsEnd(masked: string, start: number): number {
  let depth = 0;
  let end = start;
  for (let at = start; at < masked.length; at++) {
    const character = masked[at]!;
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    const isComplete = depth === 0 && !",\\+&|.".includes(masked[end - 1]!);
    if (depth < 0 || (isComplete && endsCommand(masked, at))) break;
    if (character > " ") end = at + 1;
  }
  return end;
}

function endsCommand(masked: string, at: number): boolean {
  MODIFIER.lastIndex = at;
  return "\n;".includes(masked[at]!) || MODIFIER.test(masked);
}

/** Ruby 4 lets a line start with a logical operator. */
function continueLines(text: string): string {
  return replaceInCode(text, lexicon, /(?<=\S)(?= *\n)\s+(?:&&|\|\||and\b|or\b)/g, (written) => {
    const operator = /(?:&&|\|\||and|or)$/.exec(written)![0];
    return ` ${operator}${written.slice(0, -operator.length)}`;
  });
}

const repairGaps = rewriting(lexicon, [
  { pattern: /;(?<=-> ?\([^()\n]{0,200};)[\w, ]*(?=\))/g, replace: blank },
  // An anonymous block argument at the end of a line.
  { pattern: /&(?<=[(,]\s{0,200}&)(?= *\n\s*(?:[)\]}]|end\b))/g, replace: () => "&_" },
  // The grammar takes `a in b` for the value of a `case`.
  { pattern: / in\b(?<=(?<![.:])\bcase (?:(?! in\b)[^\n;]){1,200} in)/g, replace: () => ";in" },
  // A pattern that ends in a key ends with its line.
  { pattern: /:(?= *$)(?<=(?:\bin|=>) (?:[^\n(){}]{0,200}, )?\w{1,80}:)/gm, replace: () => ": _", atFaults: true },
  { pattern: /\?(?<=[\w)] \?)(?=\d+ ?:)/g, replace: () => "? ", atFaults: true },
  // The symbol of a global variable such as `$:`.
  { pattern: /:(?:\$[^\w\s]|""(?!"))/g, replace: standIn(":_"), atFaults: true },
]);

export const rubyRecovery: Recovery = {
  lexicon,
  // One repair, since each of its parts may help only together with another.
  repairs: [(text, broken) => continueLines(bracketEndlessCommands(repairGaps(text, broken)))],
  doubts: strayEnds,
};
