import type { Binding } from "../languages/families/variable-syntax.js";
import { SyntaxNode } from "../parser/node.js";
import type { Flow } from "./data-flow.js";
import type { FunctionBody } from "./function-body.js";
import { firstFrom, within, type Span } from "./span.js";
import type { Syntax } from "./syntaxes.js";
import type { Variables } from "./variables.js";

const SETS_FIELD = /(?:^|[\s(])(?:\$?this(?:\.|->)|self\.)?(\$?\w+)\s*=[^=>]/g;
const AWAITS = /^(?:await|co_await|async)$/;

/** What in a function, apart from its variables and jumps, ties code to its place. */
export class Hazards {
  /** The function's text as written, from `start` on, with its comments blanked. */
  private readonly text: string;
  private readonly start: number;
  /** Offsets in the file, under the key that `firstFrom` searches by. */
  private readonly pins: { node: number }[];
  private readonly awaits: { node: number }[];
  private readonly builders = new Map<number, boolean>();

  constructor(
    private readonly code: FunctionBody,
    private readonly syntax: Syntax,
  ) {
    const unit = code.nodes[0]!;
    this.start = unit.start;
    this.text = withoutComments(code, unit);
    const pinned = syntax.pinned ? [...this.text.matchAll(syntax.pinned)] : [];
    this.pins = pinned.map((match) => ({ node: this.start + match.index + match[0].search(/\S/) }));
    this.awaits = code.nodes.filter((node) => !node.named && isAwait(node)).map(({ index }) => ({ node: index }));
  }

  /** By `eval` and its like, or because a name was blanked so that the function would parse. */
  hidesVariables({ all }: Variables): boolean {
    if (this.syntax.opaque?.test(this.text)) return true;
    const parsed = this.code.nodes[0]!.text.split("\n");
    const names = new Set(all.map(({ name }) => name));
    return this.text.split("\n").some((line, at) => {
      const words = line === parsed[at] ? [] : (line.replace(/"[^"]*"/g, "").match(/(?<![.\w])[\w$]+\b(?!:)/g) ?? []);
      return words.some((word) => names.has(word) && !parsed[at]?.includes(word));
    });
  }

  textOf(first: SyntaxNode, last: SyntaxNode): string {
    return this.text.slice(first.start - this.start, last.end - this.start);
  }

  get header(): string {
    return this.text.slice(0, Math.max(0, this.text.indexOf("{")));
  }

  isPinned(first: SyntaxNode, last: SyntaxNode): boolean {
    return firstFrom(this.pins, first.start) < firstFrom(this.pins, last.end);
  }

  hasAwait(span: Span): boolean {
    return within(this.awaits, span).length > 0;
  }

  /** Whether one of these statements does something when its block ends: releases a lock, say. */
  actsAtBlockEnd(statements: readonly SyntaxNode[]): boolean {
    const pattern = this.syntax.actsAtBlockEnd;
    return statements.some(({ text }) => text.startsWith("defer") || pattern?.test(text.slice(0, 300)));
  }

  /** In SwiftUI and Compose, statements are the parts of a view, and closures bring names of their own. */
  isInBuilder(start: SyntaxNode): boolean {
    const { isBuilder } = this.syntax;
    for (let node = start.parent; node && isBuilder; node = node.parent) {
      if (!/^(?:function|lambda|block)$/.test(this.code.roleOf(node) ?? "")) continue;
      if (!this.builders.has(node.index)) this.builders.set(node.index, isBuilder(node));
      if (this.builders.get(node.index)) return true;
    }
    return false;
  }

  /** The objections that need the flow: fields that only a constructor may set, and the language's own. */
  objects(first: SyntaxNode, last: SyntaxNode, flow: Flow, variables: Variables): boolean {
    const text = this.textOf(first, last);
    if (this.syntax.isConstructor?.(this.code.nodes[0]!) && setsField(text, variables)) return true;
    const alive = (): Binding[] =>
      variables.all.filter(({ node, accesses }) => node < first.index && (accesses.at(-1)?.node ?? 0) >= first.index);
    const before = this.text.slice(0, first.start - this.start);
    return this.syntax.objects?.({ ...flow, text, before, alive }) ?? false;
  }
}

function isAwait(token: SyntaxNode): boolean {
  return AWAITS.test(token.type) && (token.type !== "async" || /^(?:for|with)$/.test(token.nextSibling?.type ?? ""));
}

function setsField(text: string, { all }: Variables): boolean {
  return [...text.matchAll(SETS_FIELD)].some(
    ([whole, name]) => /\.|->/.test(whole) || !all.some((local) => local.name === name),
  );
}

function withoutComments({ section }: FunctionBody, unit: SyntaxNode): string {
  const { tree, roles, original } = section.source;
  // Where a repair has changed the length of the text, offsets hold only for what was parsed.
  const text = Math.abs(original.length - tree.text.length) <= 1 ? original : tree.text;
  const parts: string[] = [];
  let from = unit.start;
  for (let index = unit.index; index < tree.after[unit.index]!; index++) {
    if (roles[index] !== "comment") continue;
    const comment = new SyntaxNode(tree, index);
    parts.push(text.slice(from, comment.start), comment.text.replace(/[^\n]/g, " "));
    from = comment.end;
  }
  return parts.join("") + text.slice(from, unit.end);
}
