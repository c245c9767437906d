import { isTestCode } from "../../findings/context.js";
import type { Project } from "../../project/project.js";
import { scopeOf } from "../../project/selection/scope.js";
import { javascriptEntries } from "./javascript-entries.js";
import { linksOf, type Link } from "./links.js";
import { Manifests } from "./manifests.js";
import { NamedFiles } from "./named-files.js";
import { listOtherFiles, readOtherFiles, type OtherFile } from "./other-files.js";
import { pythonEntries } from "./python-entries.js";
import { remembered } from "./remembered.js";
import { isJavaScript, isPython, OutOfTime, type SourceFile, type SourceFiles } from "./source-files.js";
import { Reached, type Entries } from "./unreached.js";
import { isSealed, unmentionedAnywhere, WORD, wordOf, type Suspect } from "./unused-names.js";
import { readVersions, type Earlier, type StructureOptions } from "./versions.js";

export interface Unused {
  /** `function` is a private one. An unused file stands for all that is in it. */
  kind: "function" | "export" | "file";
  path: string;
  line: number;
  /** `null` for a file. */
  name: string | null;
  qualifiedName: string | null;
}

/** The JSON of `unused`. */
export interface UnusedResult {
  schemaVersion: 1;
  since?: string;
  /** By path and line. */
  unused: Unused[];
  summary: { files: number; unusedFunctions: number; unusedExports: number; unusedFiles: number };
}

/** What a project offers to tests, which may be those of its users. */
const TEST_SUPPORT = /(?:^|\/)(?:testing|test[-_]?(?:utils?|helpers?|support))[/.]/i;
/** A header or a stub offers its functions to all who include it, and a copy of another project's code is kept whole. */
const NOT_JUDGED = /\.(?:h|hh|hpp|hxx|inl|pyi)$|(?:^|\/)(?:_?vendor(?:ed\w*)?|third[-_]?party)\//;
const DOCUMENT = /\.(?:md|rst|txt|adoc)$/i;

export async function findUnused(project: Project, options: StructureOptions = {}): Promise<UnusedResult> {
  const { now, earlier } = await readVersions(project, options);
  const inScope = scopeOf(options.paths);
  const unused = (await unusedIn(project, now, earlier)).filter(inScope);
  const count = (wanted: Unused["kind"]): number => unused.filter(({ kind }) => kind === wanted).length;
  return {
    schemaVersion: 1,
    ...(options.since !== undefined && { since: options.since }),
    unused,
    summary: {
      files: [...now.values()].filter(inScope).length,
      unusedFunctions: count("function"),
      unusedExports: count("export"),
      unusedFiles: count("file"),
    },
  };
}

/** With an earlier version, only what was in use there or did not exist. Throws `OutOfTime` at the deadline. */
export async function unusedIn(
  project: Project,
  now: SourceFiles,
  earlier?: Earlier,
  deadline = Infinity,
): Promise<Unused[]> {
  const others = await listOtherFiles(project.root, (path) => now.has(path) || earlier?.files.has(path) === true);
  const manifests = new Manifests(project.root);
  const search = (files: SourceFiles): Unused[] => new Search(project, files, manifests, deadline).run(others);
  const found = search(now);
  if (!earlier || found.length === 0) return found;
  const known = new Set(search(earlier.files).map(({ path, qualifiedName }) => `${path}\0${qualifiedName}`));
  return found.filter(({ path, qualifiedName }) => {
    const old = earlier.renamed.get(path) ?? path;
    return !known.has(`${old}\0${qualifiedName}`) && !known.has(`${old}\0null`);
  });
}

class Search {
  private readonly links: Link[];
  private readonly languages: { files: SourceFiles; entries: Entries }[];
  /** The files that the product's own code imports. */
  private readonly imported: Set<string>;
  private readonly named: NamedFiles;

  constructor(
    private readonly project: Project,
    private readonly files: SourceFiles,
    manifests: Manifests,
    private readonly deadline: number,
  ) {
    const only = (test: (file: SourceFile) => boolean): SourceFiles =>
      new Map([...files].filter(([, file]) => test(file)));
    const [javascript, python] = [only(isJavaScript), only(isPython)];
    this.links = linksOf(new Map([...javascript, ...python]), manifests);
    const fromProduct = this.links.filter(({ from }) => !this.isTest(from));
    this.imported = new Set(fromProduct.map(({ to }) => to));
    this.languages = [
      { files: javascript, entries: javascriptEntries(javascript, manifests, fromProduct) },
      { files: python, entries: pythonEntries(python, manifests, this.links, (path) => this.isTest(path)) },
    ];
    this.named = new NamedFiles([...javascript.values(), ...python.values()]);
  }

  /** Each step only clears suspects, so the dear ones are left out when none remains. */
  run(others: readonly string[]): Unused[] {
    let left = this.unreached();
    left = { ...left, suspects: unmentionedAnywhere(left.suspects, this.files) };
    if (left.paths.length + left.suspects.length === 0) return [];
    const uncleared = new Set(left.suspects.map(wordOf));
    const written = new Set<string>();
    this.readStrings();
    for (const other of readOtherFiles(this.project.root, others)) this.readOther(other, uncleared, written);
    const { paths, suspects } = this.unreached();
    const unused = unmentionedAnywhere(suspects, this.files).filter(
      (suspect) => isSealed(suspect) || suspect.name === "default" || !written.has(wordOf(suspect)),
    );
    const whole = paths.map((path): Unused => ({ kind: "file", path, line: 1, name: null, qualifiedName: null }));
    const unreached = new Set(paths);
    const parts = unused.filter(({ file }) => !unreached.has(file.path)).map(unusedOf);
    return [...whole, ...parts].sort((a, b) => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1));
  }

  private readonly isTest = remembered((path) => isTestCode(this.project.config, path) || TEST_SUPPORT.test(path));

  private isLoadedByName(path: string): boolean {
    return this.named.found.has(path) || (this.named.hinted.has(path) && !this.imported.has(path));
  }

  private unreached(): { paths: string[]; suspects: Suspect[] } {
    const declaredIn = (file: SourceFile): Suspect[] =>
      file.unmentioned.map((declared) => ({ ...declared, file, mayBeLoaded: this.named.hinted.has(file.path) }));
    const declared = [...this.files.values()]
      .filter(({ path }) => !this.isTest(path) && !NOT_JUDGED.test(path))
      .flatMap(declaredIn);
    const suspects = declared.filter(({ reach }) => reach !== "importers");
    const paths = this.languages.flatMap(({ files, entries }) => {
      const all = [...files.values()];
      const open = all.filter(
        (file) => this.isTest(file.path) || entries.isEntry(file) || this.isLoadedByName(file.path),
      );
      const running = all.filter((file) => file.standsAlone || this.named.hinted.has(file.path));
      const reached = new Reached(
        files,
        this.links,
        new Set(open.map(({ path }) => path)),
        running.map(({ path }) => path),
      );
      const doubtful = reached.doubtfulGroups(
        [...files.keys()].filter((path) => !this.isTest(path)),
        entries,
      );
      const isSure = (path: string): boolean => files.has(path) && !doubtful.has(entries.groupOf(path));
      const exports = declared.filter(({ reach, file }) => reach === "importers" && isSure(file.path));
      const isTaken = (each: Suspect): boolean =>
        (each.mayBeLoaded && each.name === "default") || reached.hasExport(each.file.path, each);
      for (const each of exports) if (!isTaken(each)) suspects.push(each);
      return [...files.keys()].filter((path) => isSure(path) && !reached.hasFile(path));
    });
    return { paths, suspects };
  }

  private readStrings(): void {
    const resolved = new Set(this.links.map(({ imported }) => imported));
    for (const file of this.files.values()) {
      const unresolved = isPython(file) ? [] : file.imports.filter((each) => !resolved.has(each));
      for (const { target } of unresolved) this.named.addUnresolved(file.path, target);
      this.named.addStringsOf(file, this.isTest(file.path));
      if (!this.isTest(file.path)) this.named.addFoldersListedBy(file);
    }
  }

  private readOther({ path, text }: OtherFile, wanted: ReadonlySet<string>, written: Set<string>): void {
    if (Date.now() > this.deadline) throw new OutOfTime();
    for (const token of new Set(text.match(/[\p{L}\p{N}_./@~$*-]{2,200}/gu))) {
      if (!token.includes("*") || !/\.(?:json|md)$|ignore$/.test(path))
        this.named.add(path, token, !DOCUMENT.test(path));
      for (const word of token.match(WORD) ?? []) if (wanted.has(word)) written.add(word);
    }
  }
}

function unusedOf({ file, name, qualifiedName, line, reach }: Suspect): Unused {
  return { kind: reach === "importers" ? "export" : "function", path: file.path, line, name, qualifiedName };
}
