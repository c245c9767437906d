import type { Import } from "../../analyzers/structure/file-structure.js";
import type { Manifests } from "./manifests.js";
import type { SourceFile, SourceFiles } from "./source-files.js";

/** How the imports of one language, or of several that import each other, lead to files. */
export interface Resolver {
  /** Nothing for what lies outside the project, and where more than one file could be meant. */
  resolve: (from: SourceFile, imported: Import) => readonly string[];
  /** Files with the same answer may import each other in a circle: the language treats that as normal. */
  unitOf?: (file: SourceFile) => string | undefined;
}

/** `files` are those of its own languages. */
export type CreateResolver = (files: SourceFiles, manifests: Manifests) => Resolver;

export function onlyOne(paths: readonly string[] | undefined): readonly string[] {
  return paths?.length === 1 ? paths : [];
}
