import type { SyntaxNode } from "../parser/node.js";
import type { Flow } from "./data-flow.js";
import type { Subject } from "./subject.js";

const MAX_WORDS = 4;
const MAX_LENGTH = 32;
/** A comment that starts with one of these says what the code does. Any other may be an aside. */
const VERBS = new Set(
  `add adjust allocate append apply assign attach build calculate cancel check choose clean clear close collect combine
  compare compile compute configure connect convert copy count create decode delete detect determine draw drop emit
  encode ensure evaluate expand extract fetch fill filter find finish flush format gather generate get group handle init
  initialize insert install join load locate log look make map mark match merge move normalize notify open parse pick
  populate prepare print process prune push read rebuild record register release remove render replace report reset
  resolve restore retrieve run sanitize save scan search select send set setup show skip sort split start stop store
  strip sync trim update validate verify wait walk wrap write`.split(/\s+/),
);
const FILLERS = new Set([
  "a",
  "an",
  "the",
  "all",
  "any",
  "our",
  "its",
  "their",
  "each",
  "every",
  "this",
  "these",
  "some",
]);
const ENDS_PHRASE =
  /^(?:if|when|so|because|since|for|to|from|in|into|of|on|with|by|as|at|that|which|and|or|but|is|are|we|it|unless|before|after|whether|using|until)$/;

/** From the comment above the code, or from the one value that it makes. */
export function nameFor(
  subject: Subject,
  first: SyntaxNode,
  { inputs, outputs }: Flow,
  makesItsResult: boolean,
): string | undefined {
  const words = fromComment(commentAbove(subject, first)) ?? (makesItsResult ? fromValue(outputs, inputs) : undefined);
  return words && spell(subject, words);
}

/** The heading of a section of markup is a noun. */
export function componentNameFor(subject: Subject, first: SyntaxNode): string | undefined {
  const words = phraseOf(commentAbove(subject, first));
  return words && unlessTaken(subject, words.map(capitalized).join(""));
}

function commentAbove({ code }: Subject, { tree, start, row }: SyntaxNode): string {
  const lines = tree.text
    .slice(Math.max(0, start - 600), start)
    .split("\n")
    .slice(1, -1);
  const isComment = (line: string, above: number): boolean =>
    /^\s*(?:\/\/|\/?\*|#|\{\/\*)/.test(line) && (line.includes("{/*") || !code.section.lines.isCode(row - above));
  let count = 0;
  while (count < lines.length && isComment(lines.at(-1 - count)!, count + 1)) count++;
  return lines.slice(lines.length - count).find((line) => /[a-z]/i.test(line)) ?? "";
}

function phraseOf(comment: string): string[] | undefined {
  const [, text = ""] =
    /^[\s/*#{=-]*(?:(?:step )?\d+[.):]\s*)?(?:(?:now|first|then|next|finally),? )?([a-z][\w ]*)/i.exec(comment) ?? [];
  const all = text
    .trim()
    .split(/ +/)
    .flatMap(wordsOf)
    .filter((word) => !FILLERS.has(word));
  const end = all.findIndex((word, at) => at > 0 && ENDS_PHRASE.test(word));
  const words = end < 0 ? all : all.slice(0, end);
  return words.length > 0 && words.length <= MAX_WORDS ? words : undefined;
}

function fromComment(comment: string): string[] | undefined {
  const words = phraseOf(comment.replace(/\bcheck for\b/i, "check"));
  return words && words.length > 1 && VERBS.has(words[0]!) ? words : undefined;
}

function fromValue(outputs: Flow["outputs"], inputs: Flow["inputs"]): string[] | undefined {
  const [value, other] = outputs.filter(({ name }) => name !== "err");
  if (!value || other || value.name.replace(/\W/g, "").length < 4) return undefined;
  const words = wordsOf(value.name);
  if (/^(?:is|has|should|can|needs)$/.test(words[0] ?? "")) return ["check", ...words];
  if (/^(?:handle|on)$/.test(words[0] ?? "")) return undefined;
  const isUpdated = inputs.includes(value) && value.accesses.length > 0;
  return [isUpdated ? "update" : "compute", ...words];
}

function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z\d]+/g) ?? []).map((word) => word.toLowerCase());
}

function spell(subject: Subject, words: string[]): string | undefined {
  const { naming } = subject.syntax!;
  const cased = words.map((word, at) => (naming === "pascal" || at > 0 ? capitalized(word) : word));
  return unlessTaken(subject, naming === "snake" ? words.join("_") : cased.join(""));
}

function unlessTaken({ code }: Subject, name: string): string | undefined {
  const isTaken = new RegExp(String.raw`(?:\b${name}\s*[(=]|<${name}\b)`).test(code.section.source.tree.text);
  return name.length > MAX_LENGTH || isTaken ? undefined : name;
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
