/*
 * Mentions are counted in the text and not in the tree. So they include templates, macros, strings and lines that
 * could not be parsed, and a mistake makes a function look used, never unused.
 */
import type { ScoredSection } from "../engine/section.js";
import type { SyntaxNode } from "../parser/node.js";

const WORD = /[A-Za-z_\u00aa-\u1fff\u3040-\ud7ff][\w\u00aa-\u1fff\u3040-\ud7ff]*/g;
const NAME_OR_PATH = /^(?:_|[^\s]{2,200})$/;
/** `"on_%s"`, `f"on_{x}"`, `` `on${x}` `` and `"on_$x"`; then the same with the name's end after the gap. */
const BEFORE_GAP = /^([A-Za-z_]\w*)(?:%[sd(]|[#$]?\{|\$\w)/;
const AFTER_GAP = /(?:%s|\})(\w+)[?!=]?$/;
/** In `canvas.resize()`, a method `resize` hands on to that of another class, and does not call itself. */
const MEMBER_OF_OTHER = /(?<!\b(?:this|self|cls|exports))(?:\.|->)\w+/g;
const MAX_STRING_LENGTH = 400;
const JOINS = new Set(["+", ".", "<<"]);

export function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** How often each word stands in a section, outside its comments. */
export class Mentions {
  private readonly counts = new Map<string, number>();

  constructor(private readonly section: ScoredSection) {
    const { tree, original } = section.source;
    this.add(wordsIn(original), 1);
    for (const comment of section.lines.comments) this.add(wordsIn(tree.textOf(comment)), -1);
  }

  add(words: readonly string[], amount: number): void {
    for (const word of words) this.counts.set(word, (this.counts.get(word) ?? 0) + amount);
  }

  /** Takes out what a declaration says of itself: its name, and its calls to itself. */
  discount(name: string, declaration: SyntaxNode, isRecursionSure: boolean): void {
    if (!isRecursionSure) return this.add([name], -1);
    const words = this.codeOf(declaration).flatMap((code) => wordsIn(code.replace(MEMBER_OF_OTHER, " ")));
    this.add([name], -Math.max(1, words.filter((word) => word === name).length));
  }

  has(word: string): boolean {
    return (this.counts.get(word) ?? 0) > 0;
  }

  count(word: string): number {
    return this.counts.get(word) ?? 0;
  }

  words(): string[] {
    return [...this.counts.keys()].filter((word) => this.has(word));
  }

  private codeOf({ tree, index, start, end }: SyntaxNode): string[] {
    const { roles } = this.section.source;
    const pieces: string[] = [];
    let from = start;
    for (let node = index; node < tree.after[index]!; node++) {
      if (roles[node] !== "comment") continue;
      pieces.push(tree.text.slice(from, tree.start[node]));
      from = tree.end[node]!;
    }
    return [...pieces, tree.text.slice(from, end)];
  }
}

export interface Quoted {
  strings: Set<string>;
  patterns: Set<string>;
}

/** Adds the strings that may name something, and those that are a piece of a name. */
export function addQuoted({ source }: ScoredSection, { strings, patterns }: Quoted): void {
  const { tree, roles, marked } = source;
  const joinsAt = (node: number): boolean => JOINS.has(tree.vocabulary.types[tree.type[node]!]!);
  for (const node of marked) {
    if (roles[node] !== "string" || tree.end[node]! - tree.start[node]! > MAX_STRING_LENGTH) continue;
    const quoted = tree.textOf(node).replace(/^[\w@$:]{0,2}["'`]+|["'`]+$/g, "");
    // The code within `${…}` may have spaces and line breaks, though the name that it makes has none.
    const text = quoted.replace(/\{[^{}]*\s[^{}]*\}/g, "{}");
    if (!NAME_OR_PATH.test(text)) continue;
    const isContinued = joinsAt(tree.after[node]!);
    strings.add(isContinued ? `${text}*` : text);
    for (const pattern of patternsIn(`${joinsAt(node - 1) ? "%s" : ""}${text}${isContinued ? "%s" : ""}`)) {
      patterns.add(pattern);
    }
  }
}

function patternsIn(text: string): string[] {
  const [start, end] = [BEFORE_GAP.exec(text)?.[1], AFTER_GAP.exec(text)?.[1]];
  if (/[/\\]/.test(text) || (!start && !end)) return [];
  return [`${start ?? ""}*${end ?? ""}`];
}
