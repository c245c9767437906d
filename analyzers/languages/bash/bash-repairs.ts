import { DOUBLE_QUOTED, type Lexicon } from "../../recovery/lexicon.js";
import type { Recovery } from "../../recovery/parse-source.js";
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

function prepare(text: string): string {
  return (QUOTE_AFTER_WILDCARD.test(text) ? simplify(text) : text).replace(ASSIGNMENTS_BEFORE_KEYWORD, ";");
}

export const bashRecovery: Recovery = {
  prepare,
  repairs: [simplify],
  lexicon,
};
