import { button, element, styled, type Child } from "./dom.js";
import { uniqueId } from "./parts.js";

const ROW_HEIGHT = 36;
/** Drawn beyond both edges, so that a fast scroll shows no gap. */
const SPARE_ROWS = 10;

export interface Column<Row> {
  title: string;
  /** `null` is unknown, and sorts last either way. */
  key: (row: Row) => number | string | null;
  cell: (row: Row) => Child;
  /** Its class: `text`, `label`, `number` or `gauge`, and `minor` if a narrow window does without it. */
  kind: string;
}

export interface GridOptions<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** The title of the column to begin with. */
  sortedBy: string;
  /** Moves some rows back while that column has its highest values first. */
  reorder?: (rows: readonly Row[]) => Row[];
  open: (row: Row) => void;
}

/** A sortable table that holds only the rows in view. */
export class Grid<Row> {
  readonly element: HTMLElement;
  private readonly body = element("div", { role: "rowgroup", class: "grid-body" });
  private readonly headers: HTMLElement[];
  private readonly rowIdPrefix = uniqueId();
  private order: { column: Column<Row>; direction: number } | undefined;
  private sorted: readonly Row[] = [];
  private shown: readonly Row[] = [];
  private matches: (row: Row) => boolean = () => true;
  private drawn = new Map<number, HTMLElement>();
  private active = 0;

  constructor(private readonly options: GridOptions<Row>) {
    const { label, columns, sortedBy } = options;
    this.headers = columns.map((column) =>
      element(
        "div",
        { role: "columnheader", class: column.kind },
        button({}, () => this.sort(column), column.title),
      ),
    );
    const head = element("div", { role: "row", class: "grid-head", "aria-rowindex": 1 }, ...this.headers);
    this.element = element("div", { role: "grid", class: "grid", tabindex: 0, "aria-label": label }, head, this.body);
    styled(this.element, { "--row": `${ROW_HEIGHT}px` });
    this.element.addEventListener("scroll", () => this.draw(), { passive: true });
    this.element.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.element);
    this.sort(columns.find(({ title }) => title === sortedBy)!);
  }

  /** Returns how many rows are left. */
  filter(matches: (row: Row) => boolean): number {
    this.matches = matches;
    this.shown = this.sorted.filter(matches);
    this.element.setAttribute("aria-rowcount", String(this.shown.length + 1));
    styled(this.body, { height: `${this.shown.length * ROW_HEIGHT}px` }).replaceChildren();
    this.drawn.clear();
    this.element.scrollTop = 0;
    this.active = 0;
    this.draw();
    return this.shown.length;
  }

  /** Text begins with A, numbers with the highest; the same column again turns the order round. */
  private sort(column: Column<Row>): void {
    const keyed = this.options.rows.map((row) => ({ row, key: column.key(row) }));
    const natural = typeof keyed[0]?.key === "string" ? 1 : -1;
    const direction = this.order?.column === column ? -this.order.direction : natural;
    this.order = { column, direction };
    keyed.sort((a, b) => compareKeys(a.key, b.key, direction));
    const { sortedBy, reorder } = this.options;
    const rows = keyed.map(({ row }) => row);
    this.sorted = reorder && column.title === sortedBy && direction < 0 ? reorder(rows) : rows;
    for (const header of this.headers) header.removeAttribute("aria-sort");
    const header = this.headers[this.options.columns.indexOf(column)]!;
    header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    this.filter(this.matches);
  }

  private draw(): void {
    const first = Math.max(0, Math.floor(this.element.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.min(this.shown.length, first + this.pageRows() + 2 * SPARE_ROWS);
    // The active row stays, since a screen reader is pointed at it.
    const wanted = new Set(this.shown.length > 0 ? [this.active] : []);
    for (let at = first; at < end; at++) wanted.add(at);
    const before = this.drawn;
    this.drawn = new Map([...wanted].sort((a, b) => a - b).map((at) => [at, before.get(at) ?? this.rowAt(at)]));
    for (const [at, row] of before) if (!wanted.has(at)) row.remove();
    let next = this.body.firstChild;
    for (const [at, row] of this.drawn) {
      if (row === next) next = row.nextSibling;
      else this.body.insertBefore(row, next);
      row.setAttribute("aria-selected", String(at === this.active));
    }
    this.element.setAttribute("aria-activedescendant", this.drawn.get(this.active)?.id ?? "");
  }

  private rowAt(at: number): HTMLElement {
    const row = this.shown[at]!;
    const cells = this.options.columns.map(({ kind, cell }) =>
      element("div", { role: "gridcell", class: kind }, cell(row)),
    );
    const made = element("div", { role: "row", id: `${this.rowIdPrefix}-${at}`, "aria-rowindex": at + 2 }, ...cells);
    made.addEventListener("click", () => {
      this.moveTo(at);
      this.options.open(row);
    });
    return styled(made, { top: `${at * ROW_HEIGHT}px` });
  }

  private press(event: KeyboardEvent): void {
    if (event.target !== this.element || this.shown.length === 0) return;
    const page = Math.max(1, this.pageRows() - 1);
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity };
    const step = (steps as Record<string, number>)[event.key];
    if (step) this.moveTo(this.active + step);
    else if (event.key === "Enter" || event.key === " ") this.options.open(this.shown[this.active]!);
    else return;
    event.preventDefault();
  }

  private moveTo(at: number): void {
    this.active = Math.max(0, Math.min(this.shown.length - 1, at));
    const top = this.active * ROW_HEIGHT;
    // The header covers one row.
    const lowest = top + 2 * ROW_HEIGHT - this.element.clientHeight;
    this.element.scrollTop = Math.min(top, Math.max(lowest, this.element.scrollTop));
    this.draw();
  }

  private pageRows(): number {
    return Math.floor(this.element.clientHeight / ROW_HEIGHT);
  }
}

function compareKeys(a: number | string | null, b: number | string | null, direction: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return (Number(a > b) - Number(a < b)) * direction;
}
