import type { Analyzer } from "./analyzer.js";

export interface LanguageEntry {
  id: string;
  /** Lower case, with the dot. */
  extensions: readonly string[];
  /** Lazy, so that choosing files costs no language code and no grammar. */
  load: () => Promise<{ default: Analyzer }>;
}

const entries: LanguageEntry[] = [
  {
    id: "javascript",
    extensions: [".js", ".jsx", ".mjs", ".cjs"],
    load: () => import("./languages/javascript/javascript.js"),
  },
  { id: "typescript", extensions: [".ts", ".mts", ".cts"], load: () => import("./languages/typescript/typescript.js") },
  { id: "tsx", extensions: [".tsx"], load: () => import("./languages/tsx/tsx.js") },
  { id: "python", extensions: [".py"], load: () => import("./languages/python/python.js") },
  { id: "go", extensions: [".go"], load: () => import("./languages/go/go.js") },
  { id: "rust", extensions: [".rs"], load: () => import("./languages/rust/rust.js") },
  { id: "java", extensions: [".java"], load: () => import("./languages/java/java.js") },
  { id: "c", extensions: [".c", ".h"], load: () => import("./languages/c/c.js") },
  { id: "cpp", extensions: [".cpp", ".cc", ".cxx", ".hpp", ".hh"], load: () => import("./languages/cpp/cpp.js") },
  { id: "objective-c", extensions: [".m", ".mm"], load: () => import("./languages/objective-c/objective-c.js") },
  { id: "csharp", extensions: [".cs"], load: () => import("./languages/csharp/csharp.js") },
  { id: "ruby", extensions: [".rb"], load: () => import("./languages/ruby/ruby.js") },
  { id: "php", extensions: [".php"], load: () => import("./languages/php/php.js") },
  { id: "swift", extensions: [".swift"], load: () => import("./languages/swift/swift.js") },
  { id: "kotlin", extensions: [".kt", ".kts"], load: () => import("./languages/kotlin/kotlin.js") },
  { id: "scala", extensions: [".scala"], load: () => import("./languages/scala/scala.js") },
  { id: "dart", extensions: [".dart"], load: () => import("./languages/dart/dart.js") },
  { id: "bash", extensions: [".sh", ".bash"], load: () => import("./languages/bash/bash.js") },
  { id: "vue", extensions: [".vue"], load: () => import("./languages/vue-svelte/component.js") },
  { id: "svelte", extensions: [".svelte"], load: () => import("./languages/vue-svelte/component.js") },
  { id: "jupyter", extensions: [".ipynb"], load: () => import("./languages/jupyter/notebook.js") },
];

const BUILT_IN_COUNT = entries.length;
const byExtension = new Map<string, LanguageEntry>();
entries.forEach(indexExtensions);

function indexExtensions(entry: LanguageEntry): void {
  for (const extension of entry.extensions) byExtension.set(extension, entry);
}

/** A later entry wins an id or extension. */
export function addLanguage(entry: LanguageEntry): void {
  entries.push(entry);
  indexExtensions(entry);
}

export function hasAddedLanguages(): boolean {
  return entries.length > BUILT_IN_COUNT;
}

export function languageEntries(): readonly LanguageEntry[] {
  return entries;
}

export function supportedExtensions(): string[] {
  return [...byExtension.keys()];
}

export function languageForPath(path: string): LanguageEntry | undefined {
  return byExtension.get(path.slice(path.lastIndexOf(".")).toLowerCase());
}

export function languageById(id: string): LanguageEntry | undefined {
  return entries.findLast((entry) => entry.id === id);
}
