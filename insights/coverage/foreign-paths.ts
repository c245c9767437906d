import { posix } from "node:path";
import { fold, type PathIndex, type Reading } from "./path-index.js";

interface Move extends Pick<Reading, "from" | "to"> {
  /** How many of the report's paths it leads to a file. */
  votes: number;
  /** It is the only reading of some path. */
  isNeeded: boolean;
}

/** A name as common as `index.js` is tried only where the other paths lead, or time would grow by the square. */
const MAX_NAMESAKES = 50;
/** Tried on the folded start that a reading takes off. Directly in site-packages may be the project, installed. */
const DEPENDENCY =
  /(?:^|\/)(?:node_modules|\.cargo\/(?:registry|git)|pkg\/mod|\.pub-cache|_deps|\.conan2?)\/|(?:^|\/)(?:(?:site|dist)-packages|gems|vendor)\/.|^\/(?:rustc|usr\/(?:local\/)?include)\/|\/rustlib\/src\//;

export function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:)?\//i.test(path);
}

/**
 * Reads the paths of a report that was written in another folder or on another machine. They all moved in the same
 * way, so the move that explains most of them also decides those that several files end like.
 */
export class ForeignPaths {
  private readonly readings = new Map<string, Reading[]>();
  private readonly moves = new Map<string, Move>();
  /** By `from`. */
  private readonly mostVotes = new Map<string, number>();
  private readonly reportPath: string;

  /** `paths` use `/`. `reportPath` is the report's own path in the project, or `""`. */
  constructor(
    paths: Iterable<string>,
    private readonly index: PathIndex,
    reportPath: string,
  ) {
    this.reportPath = fold(reportPath);
    const crowded: string[] = [];
    for (const path of new Set(paths)) {
      if (index.namesakesOf(path).length > MAX_NAMESAKES) crowded.push(path);
      else this.vote(path, index.readingsOf(path));
    }
    const folders = [...new Set(["", ...foldersOf(this.reportPath), ...[...this.moves.values()].map(({ to }) => to)])];
    for (const path of crowded) this.vote(path, index.readingsOf(path, folders));
  }

  /** The file that `path` means; none if the project lacks it; several if the report cannot tell. */
  filesFor(path: string): string[] {
    const ranked = (this.readings.get(path) ?? [])
      .map((reading) => ({ reading, rank: this.rankOf(reading, path) }))
      .sort((a, b) => compareRanks(a.rank, b.rank));
    const [best] = ranked;
    if (!best) return this.crowdFor(path);
    const files = ranked
      .filter(({ reading, rank }) => compareRanks(rank, best.rank) === 0 || this.isSecondRoot(reading, best.reading))
      .map(({ reading }) => reading.file);
    if (files.length === 1) return this.isBelievable(best.reading, path) ? files : [];
    return best.reading.from !== "" && this.hasLikelierMove(best.reading, path) ? [] : files;
  }

  private vote(path: string, all: readonly Reading[]): void {
    const readings = all.filter(({ from }) => !DEPENDENCY.test(from));
    this.readings.set(path, readings);
    for (const move of new Set(readings.map((reading) => this.moveOf(reading)))) {
      move.votes++;
      this.mostVotes.set(move.from, Math.max(move.votes, this.mostVotes.get(move.from) ?? 0));
      move.isNeeded ||= readings.length === 1;
    }
  }

  /** The first of too many files that `path` could mean. */
  private crowdFor(path: string): string[] {
    const namesakes = this.index.namesakesOf(path);
    return namesakes.length > MAX_NAMESAKES && !this.isOutvoted(path, 1) ? namesakes.slice(0, MAX_NAMESAKES) : [];
  }

  private moveOf({ from, to }: Reading): Move {
    const key = `${from}\0${to}`;
    const move = this.moves.get(key) ?? { from, to, votes: 0, isNeeded: false };
    this.moves.set(key, move);
    return move;
  }

  /** Tools write paths from the folder that they ran in, and their report somewhere below it. */
  private holdsReport({ to }: Reading): boolean {
    return this.reportPath.startsWith(to);
  }

  private rankOf(reading: Reading, path: string): number[] {
    const nearness = this.holdsReport(reading) ? reading.to.length : -1;
    const hasSameCase = posix.basename(path) === posix.basename(reading.file);
    return [this.moveOf(reading).votes, reading.shared, nearness, Number(hasSameCase)];
  }

  /** Reports of several packages, joined into one, can each have a `src/index.js`. */
  private isSecondRoot(reading: Reading, best: Reading): boolean {
    return reading.from === "" && best.from === "" && reading.to !== best.to && this.moveOf(reading).isNeeded;
  }

  /** A deleted or foreign file must not lend its coverage to a namesake. */
  private isBelievable(reading: Reading, path: string): boolean {
    const swapsFolders = reading.from !== "" && reading.to !== "";
    if (this.moveOf(reading).votes > 1) return !swapsFolders || !this.hasLikelierMove(reading, path);
    if (swapsFolders && reading.shared === 1 && !this.holdsReport(reading)) return false;
    return !this.hasLikelierMove(reading, path) || (reading.from === "" && this.isJoined());
  }

  /** Whether more of the report moved in a way that applies to `path` too, and leads to no file. */
  private hasLikelierMove(reading: Reading, path: string): boolean {
    return this.isOutvoted(path, this.moveOf(reading).votes);
  }

  private isOutvoted(path: string, votes: number): boolean {
    const folders = [...foldersOf(fold(path)), ...(isAbsolute(path) ? [] : [""])];
    return folders.some((from) => (this.mostVotes.get(from) ?? 0) > votes);
  }

  /** No path counts from the project root, so each may count from a package of its own. */
  private isJoined(): boolean {
    return !this.moves.has("\0");
  }
}

/** `a/b/c.js` has `a/` and `a/b/`. */
function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  return a.map((value, at) => b[at]! - value).find((difference) => difference !== 0) ?? 0;
}
