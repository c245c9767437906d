// Files that are loaded by their names and not by an import: from a string, a setting, a page or a script.
import { parentOf } from "../../project/files/paths.js";
import { compileGlobs } from "../../project/files/globs.js";
import { append } from "../multimap.js";
import { nameOfFile, within } from "./manifests.js";
import type { SourceFile } from "./source-files.js";

const EXTENSION = /(?:\.d)?\.(?:[cm]?[jt]sx?|vue|svelte|py)$/;
const INDEX = /(?:^|\/)(?:index|__init__)$/;
/** Where a path is put together at run time, or a glob begins. */
const GAP = /\$\{|[*{]|%[s(]/;

/** Code that lists a folder, and may load what it finds. */
const LISTS_FOLDERS =
  /\b(?:readdir(?:Sync)?|globSync|requireDir\w*|iter_modules|walk_packages|listdir|import_module)\b/;

export class NamedFiles {
  readonly found = new Set<string>();
  private readonly byName = new Map<string, { path: string; stem: string }[]>();
  private readonly byFolderName = new Map<string, string[]>();

  constructor(files: Iterable<SourceFile>) {
    for (const { path } of files) {
      const stem = path.replace(EXTENSION, "");
      for (const each of new Set([stem, stem.replace(INDEX, "")]))
        append(this.byName, nameOfFile(each), { path, stem: each });
      for (const name of new Set(path.split("/").slice(0, -1))) append(this.byFolderName, name, path);
    }
  }

  /** `text` is one string or word of the file `from`. With `isAlone`, a bare name is enough. */
  add(from: string, text: string, isAlone: boolean): void {
    if (GAP.test(text)) return this.addPattern(from, text);
    if (!isAlone && !/\w[/.]\w|^\.+\/\w/.test(text)) return;
    const path = text.replace(/[?#:][^/]*$|[./]+$/, "").replace(EXTENSION, "");
    if (path.startsWith(".") && this.addEnding(within(parentOf(from), path), true)) return;
    this.addEnding(path.replace(/^.*(?:\.\/|[@~$#]\w*\/|\b(?:dist|build|lib|out|static)\/)|^\/+/, ""), false);
    // `shop.views.cart` may name a function in `shop/views.py`.
    const modules = /^[\w.]+$/.test(path) ? path.split(".").filter(Boolean) : [];
    for (let length = modules.length; length > 1; length--) this.addEnding(modules.slice(0, length).join("/"), false);
    if (modules.length === 2 && /^\.|\.\w+\.|\.[A-Z]/.test(path)) this.addEnding(modules[0]!, false);
  }

  addStringsOf({ path, strings }: SourceFile, more: readonly string[]): void {
    for (const text of [...strings.split("\n"), ...more]) this.add(path, text, true);
  }

  addFoldersListedBy({ path, strings, mentions }: SourceFile): void {
    if (!LISTS_FOLDERS.test(mentions)) return;
    const folders = strings.split("\n").filter((text) => !/^[./]*(?:src|lib)\/?$/.test(text));
    for (const folder of folders) this.addFolder(folder);
    // A module that lists its own folder needs no string for it.
    if (INDEX.test(path.replace(EXTENSION, ""))) this.addFolder(parentOf(path));
  }

  private addFolder(text: string): void {
    const folder = text.replace(/^[./]+|\/+$/g, "");
    for (const path of this.byFolderName.get(nameOfFile(folder)) ?? []) {
      if (`/${path}`.includes(`/${folder}/`)) this.found.add(path);
    }
  }

  private addEnding(ending: string, isWhole: boolean): boolean {
    const matches = (stem: string): boolean => (isWhole ? stem === ending : `/${stem}`.endsWith(`/${ending}`));
    const named = this.byName.get(nameOfFile(ending))?.filter(({ stem }) => matches(stem)) ?? [];
    for (const { path } of named) this.found.add(path);
    return named.length > 0;
  }

  /** `./locales/${language}.js` and `shop.plugins.%s` stand for all files in their folder. */
  private addPattern(from: string, text: string): void {
    const start = text.slice(0, text.search(GAP));
    if (/^\w[\w.]*\.\w*$/.test(start)) return this.addFolder(start.replace(/\.\w*$/, "").replaceAll(".", "/"));
    // The globs of linters and compilers cover all sources, and load none.
    if (!start.includes("/") || /^(?:\.\/)?(?:src|lib|app|packages)\/\*\*/.test(text)) return;
    if (!start.startsWith(".")) return this.addFolder(parentOf(start).replace(/^[@~$]\w*\//, ""));
    const isMatch = compileGlobs([
      `/${within(parentOf(from), `${start}*`)}`,
      `/${within(parentOf(from), `${start}*/**`)}`,
    ]);
    for (const { path } of [...this.byName.values()].flat()) if (isMatch(path)) this.found.add(path);
  }
}
