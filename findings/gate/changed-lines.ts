import { diffArrays } from "diff";
import type { ChangedFile } from "./changed-files.js";

/** A diff takes time by the square of its size. Beyond this, every line of the file counts as changed. */
const MAX_EDITS = 4000;

/** The lines of the later text that were added or altered, counted from 1, in order. Line ends do not count. */
export function changedLines({ before, after }: ChangedFile): number[] {
  const [old, lines] = [linesOf(before?.text), linesOf(after?.text)];
  const [inOld, inNew] = [new Set(old), new Set(lines)];
  // A line that only one side has cannot be kept, and leaving those out keeps the diff of a rewrite small.
  const shared = lines.flatMap((line, index) => (inOld.has(line) ? [index] : []));
  const oldShared = old.filter((line) => inNew.has(line));
  const parts =
    diffArrays(
      oldShared,
      shared.map((index) => lines[index]!),
      { maxEditLength: MAX_EDITS },
    ) ?? [];
  const kept = new Set<number>();
  let at = 0;
  for (const { added, removed, count } of parts) {
    if (removed) continue;
    if (!added) for (const index of shared.slice(at, at + count)) kept.add(index);
    at += count;
  }
  return lines.flatMap((_, index) => (kept.has(index) ? [] : [index + 1]));
}

function linesOf(text: string | undefined): string[] {
  return text ? text.replace(/(?:\r\n?|\n)$/, "").split(/\r\n?|\n/) : [];
}
