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
  { id: "python", extensions: [".py", ".pyw", ".pyi"], load: () => import("./languages/python/python.js") },
  { id: "go", extensions: [".go"], load: () => import("./languages/go/go.js") },
  { id: "rust", extensions: [".rs"], load: () => import("./languages/rust/rust.js") },
  { id: "java", extensions: [".java"], load: () => import("./languages/java/java.js") },
  { id: "c", extensions: [".c", ".h"], load: () => import("./languages/c/c.js") },
  {
    id: "cpp",
    extensions: ".cpp .cc .cxx .c++ .hpp .hh .hxx .h++ .inl .ipp .tpp .tcc .txx .cppm .ixx .cu .cuh .ino".split(" "),
    load: () => import("./languages/cpp/cpp.js"),
  },
  { id: "objective-c", extensions: [".m", ".mm"], load: () => import("./languages/objective-c/objective-c.js") },
  { id: "csharp", extensions: [".cs", ".csx"], load: () => import("./languages/csharp/csharp.js") },
  {
    id: "ruby",
    extensions: [".rb", ".rake", ".gemspec", ".jbuilder", ".thor"],
    load: () => import("./languages/ruby/ruby.js"),
  },
  { id: "php", extensions: [".php", ".phtml"], load: () => import("./languages/php/php.js") },
  { id: "swift", extensions: [".swift"], load: () => import("./languages/swift/swift.js") },
  { id: "kotlin", extensions: [".kt", ".kts"], load: () => import("./languages/kotlin/kotlin.js") },
  { id: "scala", extensions: [".scala", ".sc", ".sbt"], load: () => import("./languages/scala/scala.js") },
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

const BY_NAME = new Map([
  ["Rakefile", "ruby"],
  // Not every .ru: most are texts in Russian.
  ["config.ru", "ruby"],
  ["SConstruct", "python"],
  ["SConscript", "python"],
]);

/** Each is tried on a program's name without its version: `python3.12` is `python`. */
const INTERPRETERS: [program: RegExp, id: string][] = [
  [/^(?:ba|da|a|k)?sh$/, "bash"],
  [/^(?:python|pypy|uv)$/, "python"],
  [/^node(?:js)?$/, "javascript"],
  [/^(?:deno|bun|tsx|ts-node)$/, "typescript"],
  [/^j?ruby$/, "ruby"],
  [/^php$/, "php"],
  [/^swift$/, "swift"],
  [/^kotlin$/, "kotlin"],
  [/^scala(?:-cli)?$/, "scala"],
  [/^dart$/, "dart"],
  [/^rust-script$/, "rust"],
];

export function languageForPath(path: string): LanguageEntry | undefined {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  const id = BY_NAME.get(name);
  return id ? languageById(id) : byExtension.get(name.slice(name.lastIndexOf(".")).toLowerCase());
}

/** A file with no extension, or with one that several languages use. */
export function needsFirstLine(path: string): boolean {
  return /(?:^|[/\\])[^./\\]+$|\.(?:f?cgi|command|inc|module|install|theme)$/i.test(path);
}

/** By a shebang, or by PHP's opening tag. */
export function languageForFirstLine(text: string): LanguageEntry | undefined {
  const head = text.slice(0, 256).replace(/^\ufeff/, "");
  if (/^<\?php\b/.test(head)) return languageById("php");
  const words = /^#!(.*)/.exec(head)?.[1]?.trim().split(/\s+/) ?? [];
  // env may be given options and variables before the program.
  const program = words.find((word) => !/^-|=|(?:^|\/)(?:env|npx|busybox)$/.test(word)) ?? "";
  const name = program.slice(program.lastIndexOf("/") + 1).replace(/[\d.]+$/, "");
  const id = INTERPRETERS.find(([pattern]) => pattern.test(name))?.[1];
  return id === undefined ? undefined : languageById(id);
}

export function languageForFile(path: string, text: string): LanguageEntry | undefined {
  return languageForPath(path) ?? (needsFirstLine(path) ? languageForFirstLine(text) : undefined);
}

export function languageById(id: string): LanguageEntry | undefined {
  return entries.findLast((entry) => entry.id === id);
}
