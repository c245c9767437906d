import type { FileText } from "../../findings/compare/measure-versions.js";
import { changedFiles } from "../../findings/gate/changed-files.js";
import { changedLines } from "../../findings/gate/changed-lines.js";
import type { Project } from "../../project/project.js";
import type { Sheet } from "./fingerprint.js";
import { codeLines, placesOf, type Place } from "./groups.js";
import { statementsOf, type Repeat, type Start } from "./repeats.js";
import { readSheets } from "./sheets.js";

/** A copy is new if this share of its lines was written, or this many. A fix made in all old copies is less. */
const MIN_WRITTEN_SHARE = 0.5;
const MIN_WRITTEN_LINES = 10;

/** For each copy of a clone, whether the change made it. */
export type NewCopies = (repeat: Repeat) => boolean[];

/** Tells new copies from those that were there at the commit `base`, however they were moved, renamed or edited. */
export async function newCopiesSince(project: Project, base: string, sheets: readonly Sheet[]): Promise<NewCopies> {
  const { files } = await changedFiles(project, base);
  const changed = new Map(files.flatMap((file) => (file.after ? [[file.after.path, file] as const] : [])));
  const { sheets: old } = await readSheets(
    project.root,
    files.flatMap((file) => file.before ?? []),
  );
  // What was changed outside the searched paths is left out on both sides, unless it is gone: it may have moved in.
  const searched = new Set(sheets.map(({ path }) => path));
  const leftOut = new Set(
    files.flatMap(({ before, after }) => (before && after && !searched.has(after.path) ? [before.path] : [])),
  );
  const countBefore = shapeCounter(old.filter(({ path }) => !leftOut.has(path)));
  const countNow = shapeCounter(sheets.filter(({ path }) => changed.has(path)));
  const written = new Map<string, Set<number>>();
  const isWritten = (place: Place): boolean => {
    const { path, cell } = place.sheet;
    const file = changed.get(path);
    // A notebook's lines are not those of its file, so there the count alone decides.
    if (!file || cell !== undefined) return file !== undefined;
    if (!written.has(path))
      written.set(path, new Set(changedLines({ before: unindented(file.before), after: unindented(file.after) })));
    return isMostlyIn(place, written.get(path)!);
  };
  return (repeat) => {
    const candidates = placesOf(repeat).map(isWritten);
    return candidates.includes(true) && countNow(repeat) > countBefore(repeat) ? candidates : [];
  };
}

function unindented(file: FileText | undefined): FileText | undefined {
  return file && { ...file, text: file.text.replace(/^[ \t]+/gm, "") };
}

function isMostlyIn(place: Place, lines: ReadonlySet<number>): boolean {
  let count = 0;
  for (let line = place.line; line <= place.endLine; line++) count += lines.has(line) ? place.sheet.code[line]! : 0;
  return count >= Math.min(MIN_WRITTEN_LINES, codeLines(place) * MIN_WRITTEN_SHARE);
}

/** Counts how often the statements of a clone stand in these sheets, whatever their names and literals. */
function shapeCounter(sheets: readonly Sheet[]): (repeat: Repeat) => number {
  const byShape = new Map<number, Start[]>();
  for (const sequence of sheets.flatMap(({ sequences }) => sequences)) {
    sequence.statements.forEach(({ shape }, at) => {
      if (!byShape.has(shape)) byShape.set(shape, []);
      byShape.get(shape)!.push({ sequence, at });
    });
  }
  return ({ starts, length }) => {
    const shapes = statementsOf(starts[0]!, length).map(({ shape }) => shape);
    const found = shapes.map((shape, offset) => ({ offset, places: byShape.get(shape) ?? [] }));
    const { offset, places } = found.reduce((rarest, each) =>
      each.places.length < rarest.places.length ? each : rarest,
    );
    return places.filter(({ sequence, at }) =>
      shapes.every((shape, step) => sequence.statements[at - offset + step]?.shape === shape),
    ).length;
  };
}
