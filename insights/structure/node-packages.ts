import { parentOf } from "../../project/files/paths.js";
import { within, type Manifests } from "./manifests.js";
import { remembered } from "./remembered.js";
import type { SourceFiles } from "./source-files.js";

export const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".cts", ".vue", ".svelte", ".d.ts"];
/** Node, which knows no TypeScript, tries these first. */
const FROM_JAVASCRIPT = [".js", ...EXTENSIONS];
/** TypeScript imports a file by the name that it has once it is compiled. */
const COMPILED_FROM: Record<string, string[]> = {
  ".js": [".ts", ".tsx", ".jsx", ".d.ts"],
  ".jsx": [".tsx"],
  ".mjs": [".mts", ".d.mts"],
  ".cjs": [".cts", ".d.cts"],
};
const OUTPUT_FOLDERS =
  /^(?:(?:dist[\w-]*|build|lib|out|esm?\d*|cjs|umd|commonjs|module|modern|legacy|types|typescript)\/)+/;

/** The npm packages of a project, and the source files that paths within them stand for. */
export class NodePackages {
  constructor(
    private readonly files: SourceFiles,
    private readonly manifests: Manifests,
  ) {}

  private readonly homeOf = remembered((folder) => this.manifests.folderWith(`${folder}/-`, "package.json"));

  /** The folder of the package that a file is in. */
  folderOf(path: string): string | undefined {
    return this.homeOf(parentOf(path));
  }

  manifestOf(folder: string): Record<string, unknown> {
    return this.manifests.json(within(folder, "package.json"));
  }

  foldersByName(): Map<unknown, string> {
    const folders = new Set([...this.files.keys()].flatMap((path) => this.folderOf(path) ?? []));
    const outermostLast = [...folders].sort((a, b) => b.length - a.length);
    return new Map(outermostLast.map((folder) => [this.manifestOf(folder)["name"], folder]));
  }

  /** The file at a path, which may lack its extension or have that of the compiled file. */
  fileAt(path: string, importer = ".ts"): string | undefined {
    if (this.files.has(path)) return path;
    const written = /\.[cm]?jsx?$/.exec(path)?.[0];
    const stem = written ? path.slice(0, -written.length) : path;
    const endings = COMPILED_FROM[written ?? ""] ?? (/\.[cm]?jsx?$/.test(importer) ? FROM_JAVASCRIPT : EXTENSIONS);
    const ending = endings.find((each) => this.files.has(stem + each));
    return ending && stem + ending;
  }

  /** The file at a path or, for the output of a build, the source that has the same name. */
  sourceOf(path: string): string | undefined {
    return this.fileAt(path) ?? this.builtFrom(path);
  }

  /** The source of a build's output, whether or not that output is there. */
  builtFrom(path: string): string | undefined {
    const folder = this.folderOf(path);
    if (folder === undefined) return undefined;
    const inner = path.slice(folder === "" ? 0 : folder.length + 1);
    if (!OUTPUT_FOLDERS.test(inner)) return undefined;
    const stem = inner.replace(OUTPUT_FOLDERS, "").replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
    const guesses = ["src", "source", "lib", ""].map((source) => within(folder, source, stem));
    return guesses.map((guess) => this.fileAt(guess)).find(Boolean);
  }

  isInOutputFolder(path: string): boolean {
    const folder = this.folderOf(path);
    return OUTPUT_FOLDERS.test(folder ? path.slice(folder.length + 1) : path);
  }
}
