import { BLOCK_COMMENT, CHARACTER, DOUBLE_QUOTED, SLASH_COMMENT, TRIPLE_QUOTED } from "../../recovery/lexicon.js";
import { blank } from "../../recovery/mask.js";
import { escapeName, rewriting, standIn } from "../../recovery/rewrites.js";

export const JAVA_LEXICON = [SLASH_COMMENT, BLOCK_COMMENT, TRIPLE_QUOTED, DOUBLE_QUOTED, CHARACTER];

/** `Shape.Circle(var r)` becomes `Circle(var r)`. */
function withoutQualifiers(pattern: string): string {
  return pattern.replace(/\b(?:\w+\.)+(?=[A-Z]\w*(?:<[^()]*>)?\()|\bfinal\b/g, "");
}

export const repairJava = rewriting(JAVA_LEXICON, [
  // Patterns hold no decisions, so one that the grammar cannot read is replaced by a simple one.
  {
    pattern:
      /\bcase\s(?=\s*[\w.]+(?:<[^()]{0,200}>)?(?:\s*\(|\s+\w))[\w\s.,<>?()[\]]{1,1000}?(?=->|:|\bwhen\b(?! when ))/g,
    replace: standIn("case Type name "),
    atFaults: true,
  },
  { pattern: /\binstanceof\s(?![\w.]+ when\b)[\w\s.,<>?()[\]]{1,1000}/g, replace: withoutQualifiers, atFaults: true },
  { pattern: /\bmodule(?<=\bimport\s{1,9}module)(?=\s+\w)/g, replace: blank },
  // Statements before `super(…)` or `this(…)`.
  { pattern: /\b(?:super|this)(?=\s*\()(?<=(?:[;}]\s{0,500}|\.)\w{4,5})/g, replace: escapeName },
  { pattern: /<(?<=[;}]\s{0,500}<)[\w\s.,<>?]{1,200}>(?=\s*(?:super|this)\s*\()/g, replace: blank },
  { pattern: /\b(?:super|this)(?=\s*\()(?<=[;}]\s{0,500}<[\w\s.,<>?]{1,200}>\s?\w{4,5})/g, replace: escapeName },
  // Soft keywords as names.
  {
    pattern:
      /\b(?:when|module|open|record|sealed|with|yield|permits)(?=\s*(?:[:;,)&|=]|->|\.[a-zA-Z_])| (?:instanceof|when) )/g,
    replace: escapeName,
    atFaults: true,
  },
  { pattern: /@[\w.]+(?=\s*\.\.\.)/g, replace: blank },
  { pattern: /\b0_[0-7_]+\b/g, replace: (octal) => octal.replaceAll("_", "") },
]);
