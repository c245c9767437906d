import type { Import, ImportKind } from "../../analyzers/structure/file-structure.js";
import type { Manifests } from "./manifests.js";
import { javascriptResolver } from "./resolve-javascript.js";
import { declarationResolver, goResolver } from "./resolve-packages.js";
import { dartResolver, includeResolver, rubyResolver } from "./resolve-paths.js";
import { pythonResolver } from "./resolve-python.js";
import { rustResolver } from "./resolve-rust.js";
import type { CreateResolver, Resolver } from "./resolver.js";
import type { SourceFile, SourceFiles } from "./source-files.js";

/** One import that leads to a file of the project. */
export interface Link {
  from: string;
  to: string;
  kind: ImportKind;
  imported: Import;
  /** It can be part of a cycle. */
  isBinding: boolean;
}

const RESOLVERS: [languages: string[], create: CreateResolver][] = [
  [["javascript", "typescript", "tsx", "vue", "svelte"], javascriptResolver],
  [["python", "jupyter"], pythonResolver],
  [["go"], goResolver],
  [["rust"], rustResolver],
  [["java", "kotlin", "scala"], declarationResolver],
  [["php"], declarationResolver],
  [["c", "cpp", "objective-c"], includeResolver],
  [["ruby"], rubyResolver],
  [["dart"], dartResolver],
];

const DECLARATION_FILE = /\.d\.[cm]?ts$|\.pyi$/;

export function linksOf(all: SourceFiles, manifests: Manifests): Link[] {
  return RESOLVERS.flatMap(([languages, create]) => {
    const files = new Map([...all].filter(([, { language }]) => languages.includes(language)));
    if (files.size === 0) return [];
    const resolver = create(files, manifests);
    const units = new Map([...files.values()].map((file) => [file.path, resolver.unitOf?.(file)]));
    return [...files.values()].flatMap((file) => linksFrom(file, resolver, units));
  });
}

function linksFrom(file: SourceFile, { resolve }: Resolver, units: ReadonlyMap<string, string | undefined>): Link[] {
  const from = file.path;
  const unit = units.get(from);
  return file.imports.flatMap((imported) => {
    const targets = [...new Set(resolve(file, imported))].filter((to) => to !== from);
    return targets.map((to) => {
      const kind = DECLARATION_FILE.test(from) || DECLARATION_FILE.test(to) ? "type" : imported.kind;
      return {
        from,
        to,
        kind,
        imported,
        isBinding: kind === "static" && (unit === undefined || unit !== units.get(to)),
      };
    });
  });
}
