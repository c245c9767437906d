/** In characters of the answer, which holds a text twice. Two such texts fit the smallest answer. */
const MAX_TEXT_COST = 520;

/** What a reader cannot see, and what could pass for a tag of the client's. */
const MISLEADING = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|<(?!(?:anonymous|module|initializer)>)(?=[/a-z][^<>]*>)/giu;

/** The characters that a value adds to an answer: as structured content, and again as JSON within a JSON string. */
export function costOf(value: unknown): number {
  const json = JSON.stringify(value);
  return json.length + JSON.stringify(json).length;
}

/** Clients serialize structured content themselves, so the text itself must be harmless, not just our JSON of it. */
export function harmless(text: string, maxCost: number = MAX_TEXT_COST): string {
  const spelled = text.replace(MISLEADING, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
  let short = spelled;
  // Both ends stay: a path ends in its file and line, an error in how to fix it.
  for (let kept = maxCost >> 2; costOf(short) > maxCost; kept = Math.floor(kept * 0.9)) {
    short = `${spelled.slice(0, kept)}…${spelled.slice(-kept)}`.toWellFormed();
  }
  return short;
}

/** A copy of plain data with every text made harmless, and without what is `undefined`. */
export function harmlessCopy<T>(value: T): T {
  return JSON.parse(JSON.stringify(value, (_, part: unknown) => (typeof part === "string" ? harmless(part) : part)));
}
