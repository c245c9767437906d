// Folders whose code is not the project's own. Most of their names are also good names for source (adapter/out,
// components/Pods), so what lies in the folder and beside it decides. Only a folder with such a name is looked into.
import { entriesIn } from "../files/entries.js";
import { nameOf, parentOf } from "../files/paths.js";

/** One folder, and the names in it and around it. Without a root, nothing is known to be there. */
export class Surroundings {
  readonly name: string;

  constructor(
    private readonly names: (folder: string) => readonly string[],
    readonly path: string,
    /** The folder of the project or package. */
    private readonly top: string,
  ) {
    this.name = nameOf(path);
  }

  holds(name: RegExp): boolean {
    return this.names(this.path).some((entry) => name.test(entry));
  }

  /** Also one level further down. */
  holdsNearby(name: RegExp): boolean {
    return this.holds(name) || this.names(this.path).some((entry) => this.child(entry).holds(name));
  }

  isBeside(name: RegExp): boolean {
    return this.parent.holds(name);
  }

  isBelow(folder: RegExp): boolean {
    return folder.test(parentOf(this.path).slice(this.top.length));
  }

  get isTop(): boolean {
    return this.path === this.top;
  }

  get parent(): Surroundings {
    return new Surroundings(this.names, parentOf(this.path), this.top);
  }

  private child(name: string): Surroundings {
    return new Surroundings(this.names, `${this.path}/${name}`, this.top);
  }
}

/** Lists each folder once. */
export function folderNames(root: string | undefined): (folder: string) => readonly string[] {
  const known = new Map<string, string[]>();
  return (folder) => {
    if (root === undefined) return [];
    const names = known.get(folder) ?? entriesIn(`${root}/${folder}`).map(({ name }) => name);
    known.set(folder, names);
    return names;
  };
}

export const DEPENDENCIES = "holds installed dependencies";
const OUTPUT = "holds build output";
const THIRD_PARTY = "holds third-party code";

/** No source folder has one of these names. */
export const DEPENDENCY_FOLDERS: readonly string[] = [
  ..."node_modules bower_components jspm_packages elm-stuff vcpkg_installed".split(" "),
  ..."site-packages dist-packages __pypackages__".split(" "),
];

const DOTNET_PROJECT = /\.(?:cs|fs|vb|vcx)proj$/;
const BUILT_INTO_TARGET = /^(?:Cargo\.toml|pom\.xml|build\.sbt|build\.properties|project\.clj|deps\.edn)$/;
const IN_TARGET = /^(?:CACHEDIR\.TAG|\.rustc_info\.json|maven-status|generated-sources|scala-\d.*)$/;

type Rule = [name: RegExp, verdict: string, applies: (folder: Surroundings) => boolean];

const INSTALLED: Rule[] = [
  [/^(?:bin|Scripts|[Ll]ib|lib64|[Ii]nclude|Library|share|src)$/, DEPENDENCIES, isInVirtualEnvironment],
  [/^Pods$/, DEPENDENCIES, (it) => isAtPackageRoot(it) || it.holds(/^(?:Manifest\.lock|Pods\.xcodeproj)$/)],
  [/^Carthage$/, DEPENDENCIES, (it) => it.isBeside(/^Cartfile/) || it.holds(/^Checkouts$/)],
  [/^SourcePackages$/, DEPENDENCIES, (it) => it.holds(/^checkouts$/)],
  [/^vendor$/, DEPENDENCIES, (it) => it.holds(/^(?:autoload\.php|modules\.txt)$/)],
  [/^gems$/, DEPENDENCIES, (it) => it.isBeside(/^specifications$/)],
  [/^deps$/, DEPENDENCIES, (it) => it.isBeside(/^(?:mix\.exs|rebar\.config)$/)],
  [/^_deps$/, DEPENDENCIES, (it) => it.isBeside(/^CMakeCache\.txt$/)],
  [/^mod$/, DEPENDENCIES, (it) => it.parent.name === "pkg" && it.holds(/^cache$/) && it.holds(/^\w+\.(?:com|org|in)$/)],
  [/^target$/, OUTPUT, (it) => it.isBeside(BUILT_INTO_TARGET) || it.holds(IN_TARGET)],
  [/^obj$/, OUTPUT, (it) => it.isBeside(DOTNET_PROJECT) || it.holds(/^(?:project\.assets\.json|Debug|Release)$/)],
  [/^(?:Debug|Release)$/, OUTPUT, (it) => it.parent.name === "bin" && it.parent.isBeside(DOTNET_PROJECT)],
  [/^_build$/, OUTPUT, (it) => it.isBeside(/^(?:mix\.exs|rebar\.config|dune-project|conf\.py)$/)],
  [/^(?:CMakeFiles|cmake-build-.+|DerivedData|htmlcov|__pycache__)$/, OUTPUT, () => true],
];

/** An environment that was made in the project's own folder shares these folders with the project's source. */
function isInVirtualEnvironment({ parent }: Surroundings): boolean {
  return !parent.isTop && parent.holds(/^(?:pyvenv\.cfg|conda-meta)$/);
}

/** Not Makefile or CMakeLists.txt, which many projects have in every source folder. */
const PACKAGE_ROOT =
  /^(?:src|package\.json|composer\.json|deno\.jsonc?|pyproject\.toml|setup\.(?:py|cfg)|Cargo\.toml|go\.mod|pom\.xml|build\.(?:gradle(?:\.kts)?|sbt)|Gemfile|Podfile|pubspec\.yaml|Package\.swift|.+\.(?:gemspec|sln|xcodeproj))$/;
const WEB_ASSETS = /(?:^|\/)(?:assets|static|public|wwwroot|www|js|javascripts)(?:\/|$)/;
const IN_OUTPUT =
  /^(?:CMakeCache\.txt|build\.ninja|CACHEDIR\.TAG|lcov-report|prettify\.js|.+\.(?:[cm]?js\.map|min\.js))$/;
const IN_THIRD_PARTY = /^(?:(?:licen[cs]e|copying)(?:[-_]\w+)?(?:\.(?:md|txt|rst))?|vendor\.txt|.+\.min\.js)$/i;

const GUESSED: Rule[] = [
  [/^(?:dist|build|out|coverage)$/, OUTPUT, isOutput],
  [/^vendor$/, THIRD_PARTY, (it) => isAtPackageRoot(it) || it.isBelow(WEB_ASSETS) || it.holdsNearby(IN_THIRD_PARTY)],
];

function isOutput(folder: Surroundings): boolean {
  if (folder.holds(IN_OUTPUT)) return true;
  // Tools put no Python or Go package directly into their output folder.
  if (folder.holds(/^__init__\.py$|\.go$/)) return false;
  return isAtPackageRoot(folder) || (/^(?:dist|build)$/.test(folder.name) && folder.isBelow(WEB_ASSETS));
}

function isAtPackageRoot(folder: Surroundings): boolean {
  return folder.parent.isTop || folder.isBeside(PACKAGE_ROOT);
}

/** Completes "the folder …" for what a package manager or a build tool has certainly put there. */
export function whyInstalled(folder: Surroundings): string | undefined {
  return DEPENDENCY_FOLDERS.includes(folder.name) ? DEPENDENCIES : verdictOf(INSTALLED, folder);
}

/** The same for the names in the default `excludeDirs`, where the evidence is weaker. */
export function whyProbablyForeign(folder: Surroundings): string | undefined {
  return verdictOf(GUESSED, folder);
}

function verdictOf(rules: readonly Rule[], folder: Surroundings): string | undefined {
  return rules.find(([name, , applies]) => name.test(folder.name) && applies(folder))?.[1];
}
