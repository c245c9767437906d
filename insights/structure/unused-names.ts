import type { Declared } from "../../analyzers/structure/file-structure.js";
import { parentOf } from "../../project/files/paths.js";
import { append } from "../multimap.js";
import { isJavaScript, type SourceFile, type SourceFiles } from "./source-files.js";

export interface Suspect extends Declared {
  file: SourceFile;
  /** Besides being imported, its file may be loaded by name, and then any mention of an export may be a use. */
  mayBeLoaded: boolean;
}

export const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
/** A shorter piece, as in `"_" + name`, says too little about other files. */
const MIN_PATTERN_LENGTH = 4;

/** `#total`, `valid?` and `$total` are mentioned by their letters. */
export function wordOf({ name }: Declared): string {
  return name.match(WORD)?.[0] ?? name;
}

/** Those of the suspects that no code of the project mentions, in so far as it could mean them. */
export function unmentionedAnywhere(suspects: readonly Suspect[], files: SourceFiles): Suspect[] {
  if (suspects.length === 0) return [];
  const { mentioning, quoted } = findWords(new Set(suspects.map(wordOf)), files);
  const patterns = [...new Set([...files.values()].flatMap((file) => file.patterns))];
  const fitsAny = matcherOf(patterns.filter((pattern) => pattern.length > MIN_PATTERN_LENGTH));
  const hierarchy = new Hierarchy(files, suspects);
  return suspects.filter((suspect) => {
    const word = wordOf(suspect);
    if (mentioning.get(word)?.some((other) => canMean(other, suspect)) || matcherOf(suspect.file.patterns)(word))
      return false;
    return (
      isSealed(suspect) ||
      !((quoted.has(word) && word !== "default") || fitsAny(word) || hierarchy.mayOverride(suspect))
    );
  });
}

/** No reflection reaches it from another file. */
export function isSealed({ reach, file }: Suspect): boolean {
  return reach === "file" && (isJavaScript(file) || /^(?:python|dart|swift)$/.test(file.language));
}

function canMean(other: SourceFile, { reach, file, mayBeLoaded }: Suspect): boolean {
  if (reach === "importers") return mayBeLoaded || !isJavaScript(file);
  return reach === "project" || (reach === "folder" && parentOf(other.path) === parentOf(file.path));
}

function findWords(
  wanted: ReadonlySet<string>,
  files: SourceFiles,
): { mentioning: Map<string, SourceFile[]>; quoted: Set<string> } {
  const mentioning = new Map<string, SourceFile[]>();
  const quoted = new Set<string>();
  for (const file of files.values()) {
    const words = file.mentions.split(" ").filter((word) => wanted.has(word));
    if (words.length === 0) continue;
    for (const word of words) append(mentioning, word, file);
    for (const word of file.strings.match(WORD) ?? []) if (wanted.has(word)) quoted.add(word);
  }
  return { mentioning, quoted };
}

function matcherOf(patterns: readonly string[]): (word: string) => boolean {
  const pieces = patterns.map((pattern) => pattern.split("*") as [string, string]);
  return (word) => pieces.some(([start, end]) => word.startsWith(start) && word.endsWith(end));
}

/** Classes by their bare names. */
class Hierarchy {
  private readonly bases = new Map<string, string[]>();
  private readonly namesakes = new Map<string, Suspect[]>();

  constructor(files: SourceFiles, suspects: readonly Suspect[]) {
    for (const [name, ...bases] of [...files.values()].flatMap((file) => file.extends ?? [])) {
      // In `class Thread(threading.Thread)`, the base is not the project's.
      const named = bases.map((base) => (bareName(base) === bareName(name) ? "?" : base));
      this.bases.set(bareName(name), [...(this.bases.get(bareName(name)) ?? []), ...named]);
    }
    for (const suspect of suspects) if (suspect.bases) append(this.namesakes, suspect.name, suspect);
  }

  /** A class outside the project may call it, or another class has a method of its name. */
  mayOverride({ name, bases }: Suspect): boolean {
    if (!bases) return false;
    const ancestors = new Set(bases.map(bareName));
    for (const ancestor of ancestors) {
      if (!this.bases.has(ancestor)) return true;
      for (const base of this.bases.get(ancestor)!) ancestors.add(bareName(base));
    }
    return this.namesakes.get(name)!.some((other) => other.bases!.length > 0) && this.namesakes.get(name)!.length > 1;
  }
}

function bareName(name: string): string {
  return name.replace(/^.*[.:]/s, "");
}
