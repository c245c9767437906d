// Files that are loaded by their names and not by an import: from a string, a setting, a page or a script.
import { parentOf } from "../../project/files/paths.js";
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
  /** Files that share their name with a plain word, which is often chance. */
  readonly hinted = new Set<string>();
  private readonly paths: string[] = [];
  private readonly searched = new Set<string>();
  private readonly byName = new Map<string, { path: string; stem: string }[]>();
  private readonly byStem = new Map<string, string[]>();
  private readonly byFolderName = new Map<string, string[]>();

  constructor(files: Iterable<SourceFile>) {
    for (const { path } of files) {
      this.paths.push(path);
      const stem = path.replace(EXTENSION, "");
      for (const each of new Set([stem, stem.replace(INDEX, "")])) {
        append(this.byName, nameOfFile(each), { path, stem: each });
        append(this.byStem, each, path);
      }
      for (const name of new Set(path.split("/").slice(0, -1))) append(this.byFolderName, name, path);
    }
  }

  /** `text` is one string or word of the file `from`. With `isAlone`, a bare name is enough. */
  add(from: string, text: string, isAlone: boolean): void {
    if (GAP.test(text)) return this.addPattern(from, text);
    if (!/[/.]/.test(text)) return isAlone ? this.addWord(text.replace(/[?#:].*/, "")) : undefined;
    if (isAlone || /\w[/.]\w|^\.+\/\w/.test(text)) this.addPath(from, text);
  }

  private addPath(from: string, text: string): void {
    const path = text.replace(/[?#:][^/]*$|[./]+$/, "").replace(EXTENSION, "");
    if (path.startsWith(".") && this.addWhole(within(parentOf(from), path))) return;
    this.addEnding(path.replace(/^.*(?:\.\/|[@~$#]\w*\/|\b(?:dist|build|lib|out|static)\/)|^\/+/, ""));
    // `shop.views.cart` may name a function in `shop/views.py`.
    const modules = /^[\w.]+$/.test(path) ? path.split(".").filter(Boolean) : [];
    for (let length = modules.length; length > 1; length--) this.addEnding(modules.slice(0, length).join("/"));
    if (modules.length === 2 && /^\.|\.\w+\.|\.[A-Z]/.test(path)) this.addEnding(modules[0]!);
  }

  /** A test that goes through a whole folder is no use of each file in it. */
  addStringsOf({ path, strings }: SourceFile, isTest: boolean): void {
    for (const text of strings.split("\n")) if (!(isTest && GAP.test(text))) this.add(path, text, true);
  }

  /** An import that leads nowhere may go through an alias that we do not know. */
  addUnresolved(from: string, target: string): void {
    const rest = target.replace(/^[^/.]+\//, "");
    if (/[/.]/.test(rest)) this.add(from, rest, true);
    else this.addEnding(rest);
  }

  addFoldersListedBy({ path, strings, mentions }: SourceFile): void {
    if (!LISTS_FOLDERS.test(mentions)) return;
    const folders = strings.split("\n").filter((text) => !/^[./]*(?:src|lib)\/?$/.test(text));
    for (const folder of folders) this.addFolder(folder);
    // A module that lists its own folder needs no string for it.
    if (INDEX.test(path.replace(EXTENSION, ""))) this.addFolder(parentOf(path));
  }

  /** Many files hold the same string, and each search goes through all the files of a name. */
  private isNew(search: string): boolean {
    return this.searched.size < this.searched.add(search).size;
  }

  private addWord(word: string): void {
    const named = this.byName.get(word);
    if (named && this.isNew(`word ${word}`)) for (const { path } of named) this.hinted.add(path);
  }

  private addFolder(text: string): void {
    const folder = text.replace(/^[./]+|\/+$/g, "");
    if (!this.byFolderName.has(nameOfFile(folder)) || !this.isNew(`folder ${folder}`)) return;
    for (const path of this.byFolderName.get(nameOfFile(folder)) ?? []) {
      if (`/${path}`.includes(`/${folder}/`)) this.found.add(path);
    }
  }

  private addWhole(stem: string): boolean {
    const paths = this.byStem.get(stem) ?? [];
    for (const path of paths) this.found.add(path);
    return paths.length > 0;
  }

  private addEnding(ending: string): void {
    const named = this.byName.get(nameOfFile(ending));
    if (!named || !this.isNew(`ending ${ending}`)) return;
    for (const { path, stem } of named) if (`/${stem}`.endsWith(`/${ending}`)) this.found.add(path);
  }

  /** `./locales/${language}.js` and `shop.plugins.%s` stand for all files in their folder. */
  private addPattern(from: string, text: string): void {
    const start = text.slice(0, text.search(GAP));
    if (/^\w[\w.]*\.\w*$/.test(start)) return this.addFolder(start.replace(/\.\w*$/, "").replaceAll(".", "/"));
    // The globs of linters and compilers cover all sources, and load none.
    if (!start.includes("/") || /^(?:\.\/)?(?:src|lib|app|packages)\/\*\*/.test(text)) return;
    if (!start.startsWith(".")) return this.addFolder(parentOf(start).replace(/^[@~$]\w*\//, ""));
    const prefix = within(parentOf(from), `${start}*`).slice(0, -1);
    if (!this.isNew(`prefix ${prefix}`)) return;
    for (const path of this.paths) if (path.startsWith(prefix)) this.found.add(path);
  }
}
