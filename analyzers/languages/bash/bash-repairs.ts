import { DOUBLE_QUOTED, type Lexicon } from "../../recovery/lexicon.js";
import { blank, replaceInCode } from "../../recovery/mask.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { bracketed, regex } from "../../recovery/rewrites.js";
import { CommandScanner } from "./bash-commands.js";

function simplify(text: string): string {
  const scanner = new CommandScanner(text);
  scanner.commands("\0");
  return scanner.result();
}

const lexicon: Lexicon = [
  { open: /\\./ },
  { open: /(?<![^\s;&|(])#[^\n]*/, comment: true },
  {
    open: /(?<!<)<<-?[ \t]*['"\\]?[A-Za-z_]\w*['"]?/,
    close: (opener) => /\w+/.exec(opener)![0],
    heredoc: true,
    multiline: true,
  },
  { open: /\$'/, close: "'", escapes: true, multiline: true },
  { open: /'/, close: "'", multiline: true },
  { ...DOUBLE_QUOTED, multiline: true, interpolation: "$(" },
];

/** The grammar takes the quote in a pattern such as `*' '*)` for the start of a string, at times without a fault. */
const QUOTE_AFTER_WILDCARD = /(?:^|\|| in )[ \t]{0,80}[^\s=("'$|]{0,80}[*?\]]["'\\]/m;

/** After `a=1 b=2` the grammar may take the keyword on the next line for a command. */
const ASSIGNMENTS_BEFORE_KEYWORD =
  /(?=[ \t\n])(?<=\S[ \t]\w+=[^\s\\;&|(]{0,200})(?=[ \t]{0,200}(?:#[^\n]*)?\n(?:\s|#[^\n]*\n){0,200}(?:for|select|while|until|if|case|function) )/g;

/** After these words the grammar reads `if` or `{` as an argument, and so ends the function at the wrong brace. */
const BEFORE_COMPOUND =
  /(?:!|\btime(?: +-p)?|\bcoproc(?: +(?!(?:if|for|while|until|case) )\w+)?)(?<=(?:^|[;&|({]|\b(?:if|elif|then|else|while|until|do) )[ \t]{0,200}(?:!|time(?: +-p)?|coproc(?: +\w+)?))(?=[ \t]+(?:\{|if|for|while|until|case|select)\s)/gm;

/** `${ command; }` and `${| command; }`, outside comments. */
const BRACED_SUBSTITUTION = regex`\$(?=\{[|\s])(?<!(?:^|\s)#.{0,400})${bracketed("{}")}`;

/** `for x in a b; { …; }` */
const BRACED_LOOP = regex`\{(?<=\b(?:for|select) \w+(?: in [^;\n]{0,400})?[;\n]\s{0,200}\{)(?:[^{}]|${bracketed("{}")}){1,5000}\}`;

function prepare(written: string): string {
  const plain = written.replace(BRACED_SUBSTITUTION, (code) => `$( ${code.slice(2, -1).replace(/^\|/, "")})`);
  const text = plain.search(BEFORE_COMPOUND) < 0 ? plain : replaceInCode(plain, lexicon, BEFORE_COMPOUND, blank);
  return (QUOTE_AFTER_WILDCARD.test(text) ? simplify(text) : text).replace(ASSIGNMENTS_BEFORE_KEYWORD, ";");
}

function withDoAndDone(text: string): string {
  return replaceInCode(text, lexicon, BRACED_LOOP, (body) => `do ${body.slice(1, -1)} done`);
}

export const bashRecovery: Recovery = {
  prepare,
  repairs: [simplify, withDoAndDone],
  lexicon,
};
