/*
 * A hidden score is no fix. Whenever the hooks see a finding that the session made new or worse, they keep its file's
 * text. When the finding is gone at a Stop, that text shows where the function's branches went.
 */
import { join } from "node:path";
import { isRegression } from "../../findings/compare/families.js";
import { hidingParts, standsIn } from "../../findings/compare/hiding.js";
import { Links } from "../../findings/compare/links.js";
import { measureVersions } from "../../findings/compare/measure-versions.js";
import type { FileVersion, Subject } from "../../findings/compare/version.js";
import type { Finding } from "../../findings/finding.js";
import type { Rule } from "../../project/config/rules.js";
import { textOrEmpty } from "../../project/files/read-source.js";
import type { BatchOptions } from "../../project/measure/measure-files.js";
import type { Project } from "../../project/project.js";
import { attempt } from "../../project/state/error-log.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import type { HiddenScore, Hiding, SessionChanges } from "./session-changes.js";
import { hidingPlaces } from "./hiding-places.js";
import type { Session } from "./session.js";

interface SeenFinding {
  function: string;
  rule: Rule;
  line: number;
  cell?: number | undefined;
  /** Where the function stood before the session, if it did. */
  origin?: { path: string; function: string } | undefined;
  /** The file that it was found hidden in. */
  hiddenIn?: string | undefined;
}

/** A file as it was when it last had these findings. */
interface Sighting {
  path: string;
  text: string;
  at: number;
  findings: SeenFinding[];
}

/** Keeps the files in which the session has findings of its own now. */
export function noteSightings(session: Session, changes: SessionChanges): void {
  const earlier = load(session);
  const current = sightingsIn(changes);
  if (current.length > 0) save(session, [...without(earlier, current), ...current]);
}

/**
 * The changes, with the session's own findings that went away by hiding: these are not resolved. With `isSettled`,
 * the findings that went away honestly are forgotten.
 */
export async function withHiddenScores(
  project: Project,
  session: Session,
  changes: SessionChanges,
  options: BatchOptions & { isSettled?: boolean } = {},
): Promise<SessionChanges> {
  const [earlier, current] = [load(session), sightingsIn(changes)];
  const kept: Sighting[] = [];
  const hidden = new Map<SeenFinding, HiddenScore>();
  for (const sighting of without(earlier, current)) {
    const isUnsure = [...changes.unfinished, ...changes.partial].includes(sighting.path);
    const found = isUnsure ? undefined : await hiddenAmong(project, sighting, changes, options);
    for (const [finding, score] of found ?? []) hidden.set(finding, score);
    kept.push({ ...sighting, findings: sighting.findings.filter((finding) => !found || found.has(finding)) });
  }
  if (options.isSettled && earlier.length + current.length > 0) save(session, [...kept, ...current]);
  const origins = [...hidden.keys()].flatMap(({ origin }) => origin ?? []);
  const isHidden = (old: Finding): boolean =>
    origins.some(({ path, function: name }) => path === old.path && name === old.function);
  return {
    ...changes,
    resolved: changes.resolved.filter((old) => !isHidden(old)),
    hidden: [...new Set(hidden.values())],
  };
}

function sightingsIn({ traced }: SessionChanges): Sighting[] {
  const sightings = new Map<FileVersion, Sighting>();
  for (const { finding, now, earlier } of traced) {
    if (!now.unit || finding.context || !isRegression(finding)) continue;
    const sighting = sightings.get(now.file) ?? { path: now.path, text: now.file.text!, at: Date.now(), findings: [] };
    const origin = earlier && { path: earlier.file.path, function: earlier.qualifiedName };
    sighting.findings.push({
      function: now.qualifiedName,
      rule: finding.rule,
      line: now.unit.line,
      cell: now.unit.cell,
      origin,
    });
    sightings.set(now.file, sighting);
  }
  return [...sightings.values()];
}

function without(sightings: readonly Sighting[], later: readonly Sighting[]): Sighting[] {
  const keyOf = (path: string, finding: SeenFinding): string => [path, finding.function, finding.rule].join("\0");
  const seenSince = new Set(later.flatMap(({ path, findings }) => findings.map((finding) => keyOf(path, finding))));
  return sightings
    .map((old) => ({ ...old, findings: old.findings.filter((finding) => !seenSince.has(keyOf(old.path, finding))) }))
    .filter(({ findings }) => findings.length > 0);
}

/** `undefined` if time ran out. */
async function hiddenAmong(
  project: Project,
  sighting: Sighting,
  changes: SessionChanges,
  options: BatchOptions,
): Promise<Map<SeenFinding, HiddenScore> | undefined> {
  const { path, findings } = sighting;
  const isChanged = changes.files.some((file) => file.path === path);
  const asItIs = isChanged ? [] : [{ path, text: textOrEmpty(join(project.root, path)) }];
  const { versions, unfinished } = await measureVersions(project, [sighting, ...asItIs], options);
  if (unfinished.length > 0) return undefined;
  const links = new Links(versions.slice(0, 1), [...versions.slice(1), ...changes.versions], new Map(), () => true);
  const hidden = new Map<SeenFinding, HiddenScore>();
  const scores = new Map<Subject, HiddenScore | undefined>();
  for (const finding of findings) {
    const old = links.earlier.find(
      ({ unit }) =>
        unit?.qualifiedName === finding.function && unit.line === finding.line && unit.cell === finding.cell,
    );
    if (!old || isStillReported(links.descendantsOf(old), finding.rule, changes)) continue;
    if (!scores.has(old)) {
      const hiding = hidingParts(old, links) ?? movedAway(project, old, links, { sighting, finding, changes });
      scores.set(old, hiding && { ...hiding, path, function: finding.function });
    }
    if (scores.get(old)) hidden.set(finding, scores.get(old)!);
  }
  return hidden;
}

/** It was only renamed or moved. */
function isStillReported(descendants: readonly Subject[], rule: Rule, { traced }: SessionChanges): boolean {
  const units = new Set(descendants.map(({ unit }) => unit));
  return traced.some(({ finding, now }) => finding.rule === rule && isRegression(finding) && units.has(now.unit));
}

function movedAway(
  project: Project,
  old: Subject,
  links: Links,
  { sighting, finding, changes }: { sighting: Sighting; finding: SeenFinding; changes: SessionChanges },
): Hiding | undefined {
  const visible = links.descendantsOf(old).reduce((sum, { unit }) => sum + unit!.cyclomatic - 1, 0);
  if (visible * 2 >= old.unit!.cyclomatic - 1 && visible > 0) return undefined;
  for (const { text, ...place } of hidingPlaces(project, changes, {
    from: sighting.path,
    since: sighting.at,
    known: finding.hiddenIn,
  })) {
    if (!standsIn(old, text)) continue;
    finding.hiddenIn = place.to;
    return { how: "moved", ...place };
  }
  return undefined;
}

function load(session: Session): Sighting[] {
  return readStored<Sighting[]>(join(session.folder, "sightings")) ?? [];
}

function save(session: Session, sightings: readonly Sighting[]): void {
  const withFindings = sightings.filter(({ findings }) => findings.length > 0);
  attempt("keeping the session's findings", () => writeStored(join(session.folder, "sightings"), withFindings));
}
