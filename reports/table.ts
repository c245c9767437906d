import { loadStringWidth } from "./lazy-width.cjs";
import { terminalText, type Terminal } from "./terminal.js";

export interface Column<Row> {
  title: string;
  /** Plain text: the table makes it safe. */
  value: (row: Row) => string | number;
  /** By default, a column of numbers is aligned right. */
  align?: "left" | "right";
  /** Colours a cell. */
  paint?: (text: string, row: Row) => string;
  /** The end that may be cut off when the terminal is too narrow. */
  shrink?: "start" | "end";
}

const GAP = "  ";
const MIN_SHRUNK_WIDTH = 16;

/** A header and one line per row, each ending in a newline. */
export function renderTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[], terminal: Terminal): string {
  const texts = columns.map(({ title, value }) => [title, ...rows.map((row) => terminalText(String(value(row))))]);
  const natural = texts.map((cells) => cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), 0));
  const widths = fitted(natural, columns, terminal.columns);
  const laidOut = columns.map((column, at) => {
    const isRight = isRightAligned(column, rows);
    return texts[at]!.map((cell, line) => {
      const text = shortened(cell, widths[at]!, column.shrink);
      const padding = " ".repeat(widths[at]! - widthOf(text));
      const painted = line === 0 ? terminal.colors.bold(text) : (column.paint?.(text, rows[line - 1]!) ?? text);
      return isRight ? padding + painted : painted + padding;
    });
  });
  const lineAt = (line: number): string => laidOut.map((cells) => cells[line]).join(GAP);
  return Array.from({ length: rows.length + 1 }, (_, line) => `${lineAt(line).trimEnd()}\n`).join("");
}

export function isRightAligned<Row>({ align, value }: Column<Row>, rows: readonly Row[]): boolean {
  return align ? align === "right" : rows.some((row) => typeof value(row) === "number");
}

function widthOf(text: string): number {
  return /^[ -~\u2026\u2192\u2588]*$/.test(text) ? text.length : loadStringWidth()(text);
}

/** Takes from the widest column that may shrink, until the table fits or none can give more. */
function fitted(natural: readonly number[], columns: readonly Pick<Column<never>, "shrink">[], room: number): number[] {
  const widths = [...natural];
  const flexible = columns.flatMap(({ shrink }, at) => (shrink ? [at] : []));
  for (let excess = widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length) - room; excess > 0; excess--) {
    const [widest] = flexible.sort((a, b) => widths[b]! - widths[a]!);
    if (widest === undefined || widths[widest]! <= MIN_SHRUNK_WIDTH) break;
    widths[widest]!--;
  }
  return widths;
}

function shortened(text: string, width: number, end: Column<never>["shrink"]): string {
  if (widthOf(text) <= width) return text;
  const characters = end === "start" ? [...text].slice(-width) : [...text].slice(0, width);
  while (widthOf(characters.join("")) >= width) characters.splice(end === "start" ? 0 : -1, 1);
  return end === "start" ? `…${characters.join("")}` : `${characters.join("")}…`;
}
