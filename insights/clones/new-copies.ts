import type { FileText } from "../../findings/compare/measure-versions.js";
import type { ChangedFile } from "../../findings/gate/changed-files.js";
import { changedLines } from "../../findings/gate/changed-lines.js";
import { append } from "../multimap.js";
import type { Sheet } from "./fingerprint.js";
import { codeLines, placesOf, type Place } from "./groups.js";
import { statementsOf, type Repeat, type Start } from "./repeats.js";

/** A copy is new if this share of its lines was written, or this many. A fix made in all old copies is less. */
const MIN_WRITTEN_SHARE = 0.5;
const MIN_WRITTEN_LINES = 10;

/** Tells the copies that a change made from those that it only moved, renamed or edited. */
export class Change {
  private readonly files: Map<string, ChangedFile>;
  private readonly before: ShapeIndex;
  private readonly now: ShapeIndex;
  private readonly written = new Map<string, Set<number>>();

  /** `old` are the sheets of the changed files as they were. `sheets` may hold unchanged files too. */
  constructor(files: readonly ChangedFile[], old: readonly Sheet[], sheets: readonly Sheet[]) {
    this.files = new Map(files.flatMap((file) => (file.after ? [[file.after.path, file] as const] : [])));
    this.before = new ShapeIndex(old);
    this.now = new ShapeIndex(sheets.filter(({ path }) => this.files.has(path)));
  }

  /** The copies that the change wrote, if the changed files now hold this code more often than they did. */
  writtenCopies(repeat: Repeat): Start[] {
    const places = placesOf(repeat);
    const written = repeat.starts.filter((_, at) => this.isWritten(places[at]!));
    return written.length > 0 && this.gain(repeat) > 0 ? written : [];
  }

  /** The same without those that were moved: they are the ones that are most like a copy from before. */
  addedCopies(repeat: Repeat): Start[] {
    const written = this.writtenCopies(repeat);
    if (written.length === 0) return [];
    const old = this.before.find(repeat);
    const exactOf = (start: Start): string =>
      statementsOf(start, repeat.length)
        .map(({ exact }) => exact)
        .join();
    const oldTexts = new Set(old.map(exactOf));
    const oldNames = new Set(old.map(({ sequence }) => sequence.owner?.qualifiedName));
    const likeness = (start: Start): number =>
      Number(oldTexts.has(exactOf(start))) + Number(oldNames.has(start.sequence.owner?.qualifiedName));
    return written.sort((a, b) => likeness(a) - likeness(b)).slice(0, this.gain(repeat));
  }

  private gain(repeat: Repeat): number {
    return this.now.find(repeat).length - this.before.find(repeat).length;
  }

  private isWritten(place: Place): boolean {
    const { path, cell } = place.sheet;
    const file = this.files.get(path);
    // A notebook's lines are not those of its file, so there the count alone decides.
    if (!file || cell !== undefined) return file !== undefined;
    if (!this.written.has(path)) {
      this.written.set(path, new Set(changedLines({ before: unindented(file.before), after: unindented(file.after) })));
    }
    return isMostlyIn(place, this.written.get(path)!);
  }
}

function unindented(file: FileText | undefined): FileText | undefined {
  return file && { ...file, text: file.text.replace(/^[ \t]+/gm, "") };
}

function isMostlyIn(place: Place, lines: ReadonlySet<number>): boolean {
  let count = 0;
  for (let line = place.line; line <= place.endLine; line++) count += lines.has(line) ? place.sheet.code[line]! : 0;
  return count >= Math.min(MIN_WRITTEN_LINES, codeLines(place) * MIN_WRITTEN_SHARE);
}

/** Finds where the statements of a clone stand in some sheets, whatever their names and literals. */
class ShapeIndex {
  private readonly byShape = new Map<number, Start[]>();

  constructor(sheets: readonly Sheet[]) {
    for (const sequence of sheets.flatMap(({ sequences }) => sequences)) {
      sequence.statements.forEach(({ shape }, at) => append(this.byShape, shape, { sequence, at }));
    }
  }

  find({ starts, length }: Repeat): Start[] {
    const shapes = statementsOf(starts[0]!, length).map(({ shape }) => shape);
    const found = shapes.map((shape, offset) => ({ offset, places: this.byShape.get(shape) ?? [] }));
    const { offset, places } = found.reduce((rarest, each) =>
      each.places.length < rarest.places.length ? each : rarest,
    );
    return places
      .map(({ sequence, at }) => ({ sequence, at: at - offset }))
      .filter(({ sequence, at }) => shapes.every((shape, step) => sequence.statements[at + step]?.shape === shape));
  }
}
