import type { SyntaxNode } from "../parser/node.js";
import type { Outline } from "./function-body.js";
import { within, type Span } from "./span.js";

const NAME = /^(?:(?:simple_)?identifier|variable_name)$/;
const ASSIGNS = /^\s*(?:(?:[-+*/|&:]|\|\||\?\?)?=(?![=>])|\+\+|--)/;
const TARGET_LIST = /^(?:expression_list|pattern_list|tuple_pattern|array_pattern|pattern|variable_declaration)$/;

/** An estimate, by names alone, of how many values a new function would have to hand back. It only ranks. */
export class Variables {
  private readonly writes: { node: number; name: string }[] = [];
  private readonly lastRead = new Map<string, number>();

  constructor(outline: Outline) {
    for (const node of outline.nodes) {
      if (!NAME.test(node.type) || node.tree.text[node.start - 1] === ".") continue;
      if (isWritten(node)) this.writes.push({ node: node.index, name: node.text });
      else this.lastRead.set(node.text, node.index);
    }
  }

  resultsOf(span: Span): number {
    const needed = within(this.writes, span).filter(({ name }) => (this.lastRead.get(name) ?? 0) >= span.to);
    return new Set(needed.map(({ name }) => name)).size;
  }
}

function isWritten(name: SyntaxNode): boolean {
  const parent = name.parent!;
  if (parent.type === "keyword_argument") return false;
  const target = TARGET_LIST.test(parent.type) ? parent : name;
  if (ASSIGNS.test(name.tree.text.slice(target.end, target.end + 6))) return true;
  return /^(?:name|declarator|pattern)$/.test(name.field ?? "") && parent.type.includes("declarat");
}
