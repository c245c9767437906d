// The files that are not measured can use code too: templates, settings, documents, and generated or excluded code.
import { existsSync, readdirSync } from "node:fs";
import { readInProject } from "../../project/files/read-source.js";
import { governingRepository } from "../../project/git/ignored.js";
import { git } from "../../project/git/run.js";
import { within } from "./manifests.js";

export interface OtherFile {
  path: string;
  text: string;
}

const INSTALLED_OR_BUILT =
  /(?:^|\/)(?:node_modules|\.git|dist|coverage|vendor|\.?venv|__pycache__|\.next|\.nuxt|target)(?:\/|$)/;
/** Data, records of the past, and our own log and baseline, which name functions without using them. */
const USES_NO_CODE =
  /\.(?:png|jpe?g|gif|ico|svg|webp|woff2?|[ot]tf|eot|mp\d|pdf|zip|gz|jar|class|so|[oa]|pyc|wasm|[mp]o|pot|csv|tsv|map|lock|sum|log|snap|s?css|less|patch|diff|sarif|info)$|(?:^|\/)(?:[\w-]+-lock\.\w+|change(?:s|log)[^/]*|history\.\w+|news[^/]*|RECORD|SOURCES\.txt|[^/]*complexity-(?:log|baseline)[^/]*)$/i;
/** A report of ours that was saved in the project. */
const OUR_REPORT = /^\{\s*"schemaVersion"/;

export async function listOtherFiles(root: string, isMeasured: (path: string) => boolean): Promise<string[]> {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "--exclude=node_modules/"];
  const listed = governingRepository(root) === undefined ? undefined : await git(root, args, { discover: true });
  const paths = listed?.toString().split("\0").slice(0, -1) ?? walk(root, "");
  return paths.filter((path) => !isMeasured(path) && !INSTALLED_OR_BUILT.test(path) && !USES_NO_CODE.test(path));
}

/** One at a time, so that none is kept. */
export function* readOtherFiles(root: string, paths: readonly string[]): Generator<OtherFile> {
  for (const path of paths) {
    const source = readInProject(root, path);
    if ("text" in source && !OUR_REPORT.test(source.text)) yield { path, text: source.text };
  }
}

function walk(root: string, folder: string): string[] {
  if (INSTALLED_OR_BUILT.test(folder) || existsSync(`${root}/${folder}/pyvenv.cfg`)) return [];
  try {
    return readdirSync(`${root}/${folder}`, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? walk(root, within(folder, entry.name)) : [within(folder, entry.name)],
    );
  } catch {
    return [];
  }
}
