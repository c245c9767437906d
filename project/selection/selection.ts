import { packageOf, placeOf, type Package } from "../config/packages.js";
import type { Config } from "../config/schema.js";
import { parentOf } from "../files/paths.js";
import { linguistAttributes, type Linguist } from "../git/attributes.js";
import { folderNames, Surroundings, whyInstalled, whyProbablyForeign } from "./foreign-folders.js";
import { isSourceFile } from "./language.js";
import { WrittenRules } from "./written-rules.js";

/** The reason why a path (relative to the project root, with `/`) is not measured, or `undefined` if it is. */
export type Selection = (relativePath: string) => string | undefined;

export const NOT_SOURCE = "not a supported language";

/** For a config that was loaded from a project, it also looks at the folders above the path, each of them once. */
export function createSelection(config: Config): Selection {
  const territory = territoryOf(config);
  return (path) => {
    const folderReason = territory.whyFolderIsSkipped(parentOf(path));
    if (!isSourceFile(config, path, { mayRead: !folderReason })) return NOT_SOURCE;
    return folderReason ?? territory.whyFileIsSkipped(path) ?? whyMarked(territory.disk.attributesOf(path));
  };
}

/** Whether a folder may hold a measured file at any depth. */
export function createFolderFilter(config: Config): (folder: string) => boolean {
  const territory = territoryOf(config);
  return (folder) => territory.mayHoldFiles(folder);
}

/** Judges the files directly in a folder. The root is `""`. */
export function createFolderSelection(config: Config): Selection {
  const territory = territoryOf(config);
  return (folder) => territory.whyFolderIsSkipped(folder);
}

export function isMarkedInAttributes(reason: string): boolean {
  return reason.startsWith("marked linguist-");
}

function whyMarked({ generated, vendored }: Linguist): string | undefined {
  if (!generated && !vendored) return undefined;
  return `marked linguist-${generated ? "generated" : "vendored"} in .gitattributes`;
}

interface Disk {
  namesIn: (folder: string) => readonly string[];
  attributesOf: (path: string) => Linguist;
  packageOf: (folder: string) => Package;
}

function territoryOf(config: Config): Territory {
  const root = placeOf(config)?.root;
  return new Territory(
    { folder: "", config },
    {
      namesIn: folderNames(root),
      attributesOf: root === undefined ? () => ({}) : linguistAttributes(root),
      packageOf: (folder) => packageOf(config, folder),
    },
  );
}

/**
 * The project, or a package in it. Its lists hold for everything below its folder, so a file in a package has to pass
 * both configs. What is skipped without being listed is decided by the innermost one. Paths count from the project root.
 */
class Territory {
  private readonly top: string;
  private readonly rules: WrittenRules;
  private readonly reasons = new Map<string, string | undefined>();
  private readonly inner = new Map<string, Territory | undefined>();

  constructor(
    { folder, config }: Package,
    readonly disk: Disk,
  ) {
    this.top = folder;
    this.rules = new WrittenRules(config);
    this.reasons.set(folder, this.rules.includesTop ? undefined : "outside includeDirs");
    this.inner.set(folder, undefined);
  }

  whyFolderIsSkipped(folder: string): string | undefined {
    return this.ownReason(folder) ?? this.packageAround(folder)?.whyFolderIsSkipped(folder);
  }

  whyFileIsSkipped(path: string): string | undefined {
    return this.rules.whyFileIsSkipped(this.own(path)) ?? this.packageAround(parentOf(path))?.whyFileIsSkipped(path);
  }

  mayHoldFiles(folder: string): boolean {
    if (this.ownReason(folder) && !this.rules.includesWithin(this.own(folder))) return false;
    return this.packageAround(folder)?.mayHoldFiles(folder) ?? true;
  }

  private own(path: string): string {
    return this.top === "" ? path : path.slice(this.top.length + 1);
  }

  /** The outermost one within this territory, so that no config is looked for in a folder that it skips. */
  private packageAround(folder: string): Territory | undefined {
    if (!this.inner.has(folder)) this.inner.set(folder, this.packageAround(parentOf(folder)) ?? this.packageAt(folder));
    return this.inner.get(folder);
  }

  private packageAt(folder: string): Territory | undefined {
    const nearest = this.disk.packageOf(folder);
    return nearest.folder === folder ? new Territory(nearest, this.disk) : undefined;
  }

  private ownReason(folder: string): string | undefined {
    if (!this.reasons.has(folder)) this.reasons.set(folder, this.judge(folder));
    return this.reasons.get(folder);
  }

  private judge(folder: string): string | undefined {
    // A folder that includeDirs names starts afresh, whatever lies above it.
    const isNamed = this.rules.includes(this.own(folder));
    const inherited = isNamed ? undefined : this.ownReason(parentOf(folder));
    if (inherited) return inherited;
    if (this.rules.isExcludedFolder(this.own(folder))) return `inside ${folder}, which is in excludeDirs`;
    return isNamed || this.packageAround(parentOf(folder)) ? undefined : this.whySkippedUnlisted(folder);
  }

  private whySkippedUnlisted(path: string): string | undefined {
    const folder = new Surroundings(this.disk.namesIn, path, this.top);
    if (folder.name.startsWith(".")) return `inside the dot-folder ${path}`;
    const verdict = whyInstalled(folder) ?? this.guess(folder);
    return verdict && `inside ${path}, which ${verdict}`;
  }

  private guess(folder: Surroundings): string | undefined {
    const verdict = this.rules.hasDefaultFolders ? whyProbablyForeign(folder) : undefined;
    const isClaimed = verdict && Object.values(this.disk.attributesOf(`${folder.path}/_`)).includes(false);
    return isClaimed ? undefined : verdict;
  }
}
