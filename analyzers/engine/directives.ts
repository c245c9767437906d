import type { Directive } from "../measurement.js";
import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree } from "../parser/tree.js";
import type { Extent } from "./extent.js";
import type { LineMap } from "./lines.js";
import type { Unit } from "./unit.js";

const MARKER = "complexity-monitor:";
/** Only comment signs stand before the marker: prose that mentions it is no directive. */
const DIRECTIVE =
  /^[^a-zA-Z\d`\xc0-\u1fff\u3040-\ud7ff]*complexity-monitor:\s*(ignore-file|ignore|allow)(?![\w-])(.*)$/;
const COMMENT_CLOSERS = ["*/", "-->", '"""', "'''"];
const MAX_CODE_LINES_ABOVE = 10;
/** Keeps the work linear where thousands of units and directives share a line. */
const MAX_DIRECTIVES = 16;

export type ParsedDirective = Directive | { kind: "ignore-file" };

/** Reads one line of a comment. */
export function parseDirective(line: string): ParsedDirective | undefined {
  const [, kind, tail = ""] = DIRECTIVE.exec(line) ?? [];
  if (kind === undefined) return undefined;
  if (kind === "ignore-file") return { kind };
  const { words, reason } = splitReason(tail);
  const directive = kind === "ignore" ? ({ kind, rules: words } as const) : parseAllow(words);
  return directive && reason ? { ...directive, reason } : directive;
}

function splitReason(tail: string): { words: string[]; reason: string } {
  const text = COMMENT_CLOSERS.reduce((rest, closer) => rest.split(closer, 1)[0]!, tail);
  const [head = "", ...reason] = text.split("--");
  const spaced = head
    .split("=")
    .map((part) => part.trim())
    .join("=");
  return { words: spaced.split(/[\s,*]+/).filter(Boolean), reason: reason.join("--").trim() };
}

function parseAllow(words: string[]): Directive | undefined {
  const pairs = words.map((word) => /^([a-z][\w-]*)=(\d{1,9})$/i.exec(word)).filter((match) => match !== null);
  if (pairs.length === 0) return undefined;
  return { kind: "allow", ceilings: Object.fromEntries(pairs.map(([, rule, value]) => [rule, Number(value)])) };
}

/** The inline exceptions of one file. */
export class Directives {
  ignoreFile = false;
  private readonly byRow = new Map<number, Directive[]>();
  /** The rows inside multi-line comments. A blank one among them does not separate a directive from the unit below. */
  private readonly innerRows = new Set<number>();
  /** For a unit's first row, that of the comments and decorators above it. */
  private readonly tops = new Map<number, number>();

  constructor(
    private readonly tree: SyntaxTree,
    private readonly lines: LineMap,
  ) {
    if (!tree.text.includes(MARKER)) return;
    for (const node of lines.comments) {
      const rows = tree.textOf(node).split("\n");
      rows.forEach((text, offset) => this.add(parseDirective(text), tree.row[node]! + offset));
      for (let row = tree.row[node]! + 1; row < tree.endRow[node]!; row++) this.innerRows.add(row);
    }
  }

  /** Those on the unit's header, or among the comments and decorators that touch it from above. */
  of(unit: Unit, extent: Extent): Directive[] {
    if (this.byRow.size === 0 || unit.kind === "module") return [];
    const first = this.topOf(Math.min(extent.firstRow, unit.header.declaration?.row ?? Infinity));
    const found: Directive[] = [];
    const last = Math.max(extent.nameRow, this.lastHeaderRow(unit));
    for (let row = first; row <= last && found.length < MAX_DIRECTIVES; row++) {
      found.push(...(this.byRow.get(row) ?? []));
    }
    return found;
  }

  private topOf(row: number): number {
    const { lines } = this;
    let top = this.tops.get(row) ?? row;
    while (lines.isComment(top - 1) || lines.isDecorator(top - 1) || this.innerRows.has(top - 1)) top--;
    this.tops.set(row, top);
    return top;
  }

  private lastHeaderRow(unit: Unit): number {
    const { tree } = this;
    const body = new SyntaxNode(tree, unit.node).child("body");
    if (!body) return tree.row[unit.node]!;
    return tree.text[body.start] === "{" ? body.row : tree.endRow[(body.previousSibling ?? body).index]!;
  }

  private add(directive: ParsedDirective | undefined, row: number): void {
    if (!directive) return;
    const earlier = this.byRow.get(row) ?? [];
    if (directive.kind !== "ignore-file") this.byRow.set(row, [...earlier, directive].slice(0, MAX_DIRECTIVES));
    // Only code lines are counted, since a licence comment of any length may stand above the directive.
    else if (this.lines.codeRows(0, row - 1) <= MAX_CODE_LINES_ABOVE) this.ignoreFile = true;
  }
}
