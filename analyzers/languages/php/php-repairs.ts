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

const repairGaps = rewriting(lexicon, [
  { pattern: /\b(?:public|protected|private)\(set\)(?<=(?:public|protected|private) +\w+\(set\))/g, replace: blank },
  { pattern: /\(set\)(?<=(?:public|protected|private)\(set\))|\(void\)/g, replace: blank },
  { pattern: /\bdefault *,(?= *=>)/g, replace: standIn("default") },
  { pattern: /,(?<=\buse [\w\\]{1,200}\{[^{}]{0,2000},)(?=\s*\})/g, replace: blank },
  { pattern: /\b(?:clone|readonly|enum)(?=\()/g, replace: escapeName },
  // After it come data, not code.
  { pattern: /\b__halt_compiler *\( *\) *;[^]*/gi, replace: blank },
]);

export const phpRecovery: Recovery = { lexicon, repairs: [repairGaps], expand: unescapeNames };
