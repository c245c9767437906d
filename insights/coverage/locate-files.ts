import { existsSync } from "node:fs";
import { basename, isAbsolute as isLocalAbsolute, join, posix } from "node:path";
import { projectPath } from "../../project/files/paths.js";
import { textOrEmpty } from "../../project/files/read-source.js";
import { ForeignPaths, isAbsolute } from "./foreign-paths.js";
import { goModuleResolver } from "./go-modules.js";
import { fold, PathIndex } from "./path-index.js";
import { settleClaims } from "./rival-paths.js";
import type { Report } from "./report.js";

/** Tells which of a project's files the paths in reports mean. */
export class FileLocator {
  private readonly index: PathIndex;
  private readonly measured: Set<string>;

  constructor(
    private readonly root: string,
    private readonly files: readonly string[],
  ) {
    this.index = new PathIndex(files);
    this.measured = new Set(files);
  }

  /** For each path in the report: its file, none, or all that it could mean. */
  locate(report: Report, absoluteReportPath: string): Map<string, string[]> {
    const spellings = new Map(report.files.map(({ path }) => [path, spellingsOf(path, report.sources)]));
    const inGoModule = report.format === "go" ? goModuleResolver(this.root, this.files) : undefined;
    const certain = new Map(
      [...spellings.values()].flat().map((path) => [path, inGoModule?.(path) ?? this.local(path)]),
    );
    const uncertain = [...certain].flatMap(([path, file]) => (file === undefined ? [path] : []));
    const reportPath = projectPath(this.root, absoluteReportPath) ?? "";
    const foreign = new ForeignPaths(uncertain, this.index, reportPath);
    const ranHere = uncertain.length < certain.size;
    const filesFor = (path: string): string[] => {
      const file = certain.get(path);
      if (file !== undefined) return this.measured.has(file) ? [file] : [];
      // Beside paths of this very checkout, one that exists elsewhere on this machine is a library's.
      const isLibrary = ranHere && isLocalAbsolute(path) && existsSync(path);
      if (report.format === "jacoco") return this.inPackage(path, reportPath);
      return isLibrary ? [] : foreign.filesFor(path);
    };
    const claims = [...certain].map(([path, file]) => ({ path, files: filesFor(path), isCertain: file !== undefined }));
    const settled = settleClaims(claims, basename(this.root));
    return new Map(
      [...spellings].map(([path, all]) => [path, [...new Set(all.flatMap((one) => settled.get(one)!))].sort()]),
    );
  }

  /**
   * JaCoCo names a file by its package, and one report spans many source folders. Kotlin's and Scala's files need not
   * lie in their package's folders. Of several that fit, the module that holds the report wins, then main code.
   */
  private inPackage(path: string, reportPath: string): string[] {
    const folder = posix.dirname(path);
    const fitting = this.index.namesakesOf(path).filter((file) => {
      const declared = /^\s*package\s+([\w.`]+)/m.exec(textOrEmpty(join(this.root, file)))?.[1];
      if (declared === undefined) return `/${file}`.endsWith(`/${path}`);
      // Scala may spread a package's name over several clauses.
      const own = declared.replaceAll("`", "").replaceAll(".", "/");
      return own === folder || (file.endsWith(".scala") && folder.startsWith(`${own}/`));
    });
    const rank = (file: string): number => {
      const module = file.slice(0, Math.max(`/${file}`.indexOf("/src/"), 0));
      return (reportPath.startsWith(module) ? module.length + 1 : 0) * 2 + Number(/(?:^|\/)src\/main\//.test(file));
    };
    const best = Math.max(...fitting.map(rank));
    return fitting.filter((file) => rank(file) === best);
  }

  /** A path that needs no guess: one in this checkout, or one of a file that is there and is not measured. */
  private local(path: string): string | undefined {
    if (!isAbsolute(path)) return this.isLeftOut(path) ? path : undefined;
    const file = isLocalAbsolute(path) ? projectPath(this.root, path) : undefined;
    return file !== undefined && (this.measured.has(file) || this.isLeftOut(file)) ? file : undefined;
  }

  private isLeftOut(path: string): boolean {
    if (path.startsWith("../") || !existsSync(join(this.root, path))) return false;
    return !this.index.namesakesOf(path).some((file) => `/${fold(file)}`.endsWith(`/${fold(path)}`));
  }
}

function spellingsOf(reported: string, sources: readonly string[] = []): string[] {
  const path = withSlashes(reported);
  if (isAbsolute(path) || sources.length === 0) return [path];
  return sources.map((source) => posix.join(withSlashes(source), path));
}

function withSlashes(path: string): string {
  const plain = path.startsWith("file://") ? unescaped(path.slice("file://".length)).replace(/^\/(?=\w:)/, "") : path;
  return posix.normalize(plain.replaceAll("\\", "/"));
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
