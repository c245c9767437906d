import { SyntaxNode } from "../parser/node.js";

/** Items that repeat one pattern: `times` groups of `period` items each, from `first` on. */
export interface Repeat {
  first: number;
  period: number;
  times: number;
}

const MAX_PERIOD = 3;
const MIN_TIMES = 3;
const MAX_NODES = 300;
const LITERAL =
  /string|number|integer|float|(?:int|char|character|rune|boolean|null|real)_literal$|^(?:true|false|null|nil|none)$/;

/** The names and literals of some code, and its structure without them. */
export function shapeOf({ tree, index }: SyntaxNode): { shape: string; leaves: string[] } {
  const leaves: string[] = [];
  if (tree.after[index]! - index > MAX_NODES) return { shape: `@${index}`, leaves };
  const parts: string[] = [];
  for (let at = index; at < tree.after[index]!; at++) {
    const node = new SyntaxNode(tree, at);
    const isLiteral = node.named && LITERAL.test(node.type);
    if (isLiteral || tree.isComment(at)) at = tree.after[at]! - 1;
    if (tree.isComment(node.index)) continue;
    parts.push(isLiteral ? "literal" : node.type);
    if (isLiteral || isName(node)) leaves.push(node.text);
  }
  return { shape: parts.join(), leaves };
}

function isName(node: SyntaxNode): boolean {
  return node.named && node.tree.isLeaf(node.index);
}

export function findRepeats(list: readonly SyntaxNode[]): Repeat[] {
  if (list.length < MIN_TIMES) return [];
  const shapes = list.map((item) => shapeOf(item).shape);
  const repeats: Repeat[] = [];
  for (let first = 0; first < list.length;) {
    const repeat = repeatAt(shapes, first);
    if (repeat) repeats.push(repeat);
    first += repeat ? repeat.period * repeat.times : 1;
  }
  return repeats;
}

function repeatAt(shapes: readonly string[], first: number): Repeat | undefined {
  for (let period = 1; period <= MAX_PERIOD; period++) {
    let end = first + period;
    while (end < shapes.length && shapes[end] === shapes[end - period]) end++;
    const times = Math.floor((end - first) / period);
    if (times >= MIN_TIMES) return { first, period, times };
  }
  return undefined;
}

/** Whether a cut before this item parts a run of like items. */
export function isWithinRepeat(repeats: readonly Repeat[], position: number): boolean {
  return repeats.some(({ first, period, times }) => position > first && position < first + period * times);
}
