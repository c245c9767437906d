// Patterns are matched against what the author wrote, while the tree is of a text in which some rows were repaired.
import type { TextKind } from "../custom-metric.js";
import type { ClassifiedTree, Role } from "../engine/roles.js";
import { C_LEXICON } from "../recovery/lexicon.js";
import { maskSpans, textSpans, type TextSpan } from "../recovery/mask.js";
import type { Piece } from "./find-matches.js";

const CODE = 0;
const COMMENT = 1;
const STRING = 2;
const KIND_OF_ROLE = new Map<Role | undefined, number>([
  ["comment", COMMENT],
  ["string", STRING],
  ["interpolation", CODE],
]);

export class TextKinds {
  private readonly rowStarts: number[];
  private readonly parsedRowStarts: number[];
  private readonly spans: TextSpan[];

  constructor(
    private readonly source: ClassifiedTree,
    private readonly text: string,
  ) {
    this.rowStarts = rowStartsOf(text);
    this.parsedRowStarts = rowStartsOf(source.tree.text);
    this.spans = spansIn(this.kindOfEachCharacter());
  }

  /** Code is one piece, with spaces in place of comments and quotes in place of strings. */
  piecesOf(kind: TextKind): Piece[] {
    if (kind === "code") return [{ start: 0, text: maskSpans(this.text, this.spans) }];
    const spans = this.spans.filter(({ comment }) => comment === (kind === "comments"));
    return spans.map(({ start, end }) => ({ start, text: this.text.slice(start, end) }));
  }

  /** The same places in the tree's text. The offsets must be in order. */
  toParsed(offsets: readonly number[]): number[] {
    const { rowStarts, parsedRowStarts, source } = this;
    let row = 0;
    return offsets.map((offset) => {
      while (offset >= (rowStarts[row + 1] ?? Infinity)) row++;
      const [start = Infinity, next = source.tree.text.length + 1] = parsedRowStarts.slice(row, row + 2);
      return Math.min(start + offset - rowStarts[row]!, next - 1);
    });
  }

  /** The tree tells the kind of each character, but in a repaired row the language's lexicon does. */
  private kindOfEachCharacter(): Uint8Array {
    const parsed = parsedKinds(this.source);
    const parsedRows = this.source.tree.text.split("\n");
    const kinds = new Uint8Array(this.text.length);
    let lexed: Uint8Array | undefined;
    this.text.split("\n").forEach((text, row) => {
      const isRepaired = text !== parsedRows[row];
      const from = isRepaired ? (lexed ??= this.lexedKinds()) : parsed;
      const start = (isRepaired ? this.rowStarts : this.parsedRowStarts)[row]!;
      const length = Math.min(text.length + 1, kinds.length - this.rowStarts[row]!);
      kinds.set(from.subarray(start, start + length), this.rowStarts[row]);
    });
    return kinds;
  }

  private lexedKinds(): Uint8Array {
    const kinds = new Uint8Array(this.text.length);
    for (const { start, end, comment } of textSpans(this.text, this.source.language.recovery.lexicon ?? C_LEXICON)) {
      kinds.fill(comment ? COMMENT : STRING, start, end);
    }
    return kinds;
  }
}

/** Outer nodes come first, so code in a string and a string in that code each get their own kind. */
function parsedKinds({ tree, roles, marked }: ClassifiedTree): Uint8Array {
  const kinds = new Uint8Array(tree.text.length);
  for (const node of marked) {
    const kind = KIND_OF_ROLE.get(roles[node]);
    if (kind !== undefined) kinds.fill(kind, tree.start[node], tree.end[node]);
  }
  return kinds;
}

function spansIn(kinds: Uint8Array): TextSpan[] {
  const spans: TextSpan[] = [];
  for (let start = 0, end = 0; start < kinds.length; start = end) {
    while (kinds[end] === kinds[start]) end++;
    if (kinds[start] !== CODE) spans.push({ start, end, comment: kinds[start] === COMMENT, unclosed: false });
  }
  return spans;
}

function rowStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}
