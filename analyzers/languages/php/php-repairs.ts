import { BLOCK_COMMENT, DOUBLE_QUOTED, SINGLE_QUOTED, type Lexicon } from "../../recovery/lexicon.js";
import { blank } from "../../recovery/mask.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { escapeName, rewriting, standIn, unescapeNames } from "../../recovery/rewrites.js";

const lexicon: Lexicon = [
  // What stands outside the PHP tags is text.
  { open: /(?:(?<![^])|\?>)[^]*?(?:<\?(?:php|=)?|(?![^]))/ },
  { open: /(?:\/\/|#(?!\[))(?:[^\n?]|\?(?!>))*/, comment: true },
  BLOCK_COMMENT,
  { open: /<<< *["']?\w+["']?/, close: (opener) => opener.replace(/\W/g, ""), heredoc: true },
  { ...DOUBLE_QUOTED, multiline: true },
  { ...SINGLE_QUOTED, multiline: true },
  { open: /`/, close: "`", escapes: true, multiline: true },
];

/** The places where any word is a name, a keyword too. */
const NAME_PLACES = [
  String.raw`(?<=\bfunction\s{0,9}&?\s{0,9})(?<!function)\w+(?=\s*\()`,
  String.raw`(?<=\bconst\s[^;{]{0,400})(?<![$\\])\w+(?=\s*=(?![=>]))`,
  // A named argument.
  String.raw`(?<=[(,]\s{0,200})\w+(?=\s*:(?!:))`,
  // The rules in a trait's `use`.
  String.raw`(?<=[{;]\s{0,200}|::)\w+(?=\s+(?:as|insteadof)\s)|(?<=\sas (?:p\w{5,8} )?)(?!p(?:ublic|rotected|rivate);)\w+(?=;)`,
];

const repairGaps = rewriting(lexicon, [
  { pattern: /\b(?:public|protected|private)\(set\)(?<=(?:public|protected|private) +\w+\(set\))/g, replace: blank },
  { pattern: /\(set\)(?<=(?:public|protected|private)\(set\))|\( *void *\)/gi, replace: blank },
  { pattern: /\bfinal\b(?=[\w\s()|&?\\]{1,200}\$)(?![\w\s]*\bfunction\b)/gi, replace: blank },
  { pattern: /\bfrom\b(?<=\byield\s{1,200}from)(?<!yield from)/gi, replace: blank },
  { pattern: /\bdefault *,(?= *=>)/g, replace: standIn("default") },
  { pattern: /,(?<=\buse [\w\\]{1,200}\{[^{}]{0,2000},)(?=\s*\})/g, replace: blank },
  {
    pattern: /\b(?:clone|readonly|exit)(?= ?\((?!\w+&))|\benum\b(?!\s+(?!extends|implements|instanceof)\w)/gi,
    replace: escapeName,
  },
  {
    pattern: new RegExp(String.raw`\b(?=[a-z])(?:${NAME_PLACES.join("|")})`, "gi"),
    replace: escapeName,
    atFaults: true,
  },
  // After it come data, not code.
  { pattern: /\b__halt_compiler *\( *\) *;[^]*/gi, replace: blank },
]);

export const phpRecovery: Recovery = { lexicon, repairs: [repairGaps], expand: unescapeNames };
