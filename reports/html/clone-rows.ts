import type { CloneGroup, CloneInstance } from "../../insights/clones/clones.js";
import { lineReader } from "../../findings/compare/version.js";
import { location } from "../wording.js";
import type { CloneRow, Excerpt } from "./data.js";
import { excerptOf, linesIn, shownText, textOf } from "./excerpt.js";
import type { Limits } from "./limits.js";

/** Enough to see what is repeated, and how the copies differ. */
const SHOWN_COPIES = 2;
const SHOWN_LINES = 40;

export function cloneRows(root: string, groups: readonly CloneGroup[], limits: Limits): CloneRow[] {
  return groups.slice(0, limits.cloneGroups).map(({ kind, match, lines, context, instances }) => {
    const listed = instances.slice(0, limits.cloneCopies).map((instance, at) => ({
      place: shownText(`${location(instance)}–${instance.endLine}`),
      function: instance.function && shownText(instance.function),
      excerpt: at < SHOWN_COPIES ? excerptOfCopy(root, instance) : undefined,
    }));
    return { kind, match, lines, context, copies: instances.length, instances: listed };
  });
}

function excerptOfCopy(root: string, instance: CloneInstance): Excerpt | undefined {
  const text = textOf(root, instance.path);
  const source = text === undefined ? undefined : lineReader(text)(instance.cell);
  return source && excerptOf(source, instance, linesIn(instance).slice(0, SHOWN_LINES));
}
