// Two paths of one report can end like the same file. Mostly one of them is another project's, and must not lend its
// coverage; but reports that were written on two machines and then joined name each file twice.
import { append } from "../multimap.js";
import { isAbsolute } from "./foreign-paths.js";
import { fold } from "./path-index.js";

export interface Claim {
  /** As in the report, with `/`. */
  path: string;
  /** The project's files that it may mean. */
  files: string[];
  /** It is a path in this checkout. */
  isCertain: boolean;
}

/** The folder that a claim's path has in front of what it shares with its file. */
interface Origin {
  folder: string;
  /** It needed no guess. */
  isNative: boolean;
  matched: number;
}

/** Each path's files, where a file that several paths claim is left to those that can be believed. */
export function settleClaims(claims: readonly Claim[], projectName: string): Map<string, string[]> {
  const origins = new Map<string, Origin>();
  const byFile = new Map<string, { path: string; origin: Origin }[]>();
  for (const { path, files, isCertain } of claims.filter((claim) => claim.files.length === 1)) {
    const folder = unsharedStart(path, files[0]!);
    const origin = origins.get(folder) ?? { folder, isNative: isCertain || folder === "", matched: 0 };
    origins.set(folder, origin);
    origin.matched++;
    append(byFile, files[0]!, { path, origin });
  }
  const judge = new OriginJudge(claims, fold(projectName));
  const settled = new Map(claims.map(({ path, files }) => [path, files]));
  for (const rivals of [...byFile.values()].filter(({ length }) => length > 1)) {
    const believed = judge.believed(rivals.map(({ origin }) => origin));
    for (const { path, origin } of rivals) if (!believed.includes(origin)) settled.set(path, []);
  }
  return settled;
}

class OriginJudge {
  private readonly whole = new Map<Origin, boolean>();

  constructor(
    private readonly claims: readonly Claim[],
    private readonly projectName: string,
  ) {}

  /** None, if nothing tells which one is the project. */
  believed(rivals: readonly Origin[]): Origin[] {
    const ranked = [...new Set(rivals)].sort((a, b) => this.rank(b) - this.rank(a));
    const [best, ...others] = ranked as [Origin, ...Origin[]];
    const believed = others.filter((other) => other.isNative || this.isOtherMachine(other, best));
    const isTied = others.some((other) => !believed.includes(other) && this.rank(other) === this.rank(best));
    return isTied ? [] : [best, ...believed];
  }

  private rank({ folder, isNative, matched }: Origin): number {
    return isNative ? Number.MAX_SAFE_INTEGER : matched * 2 + Number(folder.endsWith(`/${this.projectName}/`));
  }

  /** Several files, all of them the project's, in a place that is no neighbour of `best`. */
  private isOtherMachine(origin: Origin, best: Origin): boolean {
    const { folder, matched } = origin;
    const parent = (path: string): string => path.replace(/[^/]+\/$/, "");
    if (matched < 2 || !isAbsolute(folder) || parent(folder) === parent(best.folder)) return false;
    if (!this.whole.has(origin)) {
      this.whole.set(
        origin,
        this.claims.every(({ path, files }) => files.length > 0 || !fold(path).startsWith(folder)),
      );
    }
    return this.whole.get(origin)!;
  }
}

/** Folded, and `""` or ending in `/`. */
function unsharedStart(path: string, file: string): string {
  const [theirs, ours] = [fold(path).split("/"), fold(file).split("/")];
  while (ours.length > 0 && theirs.at(-1) === ours.pop()) theirs.pop();
  return theirs.map((segment) => `${segment}/`).join("");
}
