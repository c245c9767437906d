import { sourceFromBytes, type Source } from "../files/read-source.js";
import { pathWithin } from "../files/paths.js";
import { filteredPaths } from "./filters.js";
import { repositoryTop } from "./repository.js";
import { git } from "./run.js";

export interface BlobName {
  /** A commit id that git gave us, never a user's text; `""` for the index. */
  revision: string;
  /** Relative to `cwd`, with `/`. */
  path: string;
}

const MISSING: Source = { skipped: "no such file", missing: true };

const FILTERS_AT_ONCE = 8;

/** Files as a checkout would write them. `undefined` if git fails. */
export async function readBlobs(cwd: string, names: readonly BlobName[]): Promise<Source[] | undefined> {
  if (names.length === 0) return [];
  const [sources, filtered] = await Promise.all([
    readStoredBlobs(cwd, names),
    filteredPaths(
      cwd,
      names.map(({ path }) => path),
    ),
  ]);
  if (!sources || !filtered) return undefined;
  const waiting = names.flatMap((name, at) =>
    filtered.has(name.path) && sources[at] !== MISSING ? [{ name, at }] : [],
  );
  while (waiting.length > 0) {
    await Promise.all(
      waiting.splice(0, FILTERS_AT_ONCE).map(async ({ name, at }) => (sources[at] = await readSmudged(cwd, name))),
    );
  }
  return sources;
}

/** One process for each, since `--batch --filters` announces the size before filtering and so cannot be taken apart. */
async function readSmudged(cwd: string, { revision, path }: BlobName): Promise<Source> {
  const prefix = pathWithin(repositoryTop(cwd) ?? cwd, cwd);
  // Git looks up the attributes by the name as it is given, so that has to count from the top.
  const bytes = await git(cwd, ["cat-file", "--filters", `${revision || ":0"}:${prefix ? `${prefix}/` : ""}${path}`]);
  return bytes ? sourceFromBytes(bytes) : { skipped: "its git filter failed", transient: true };
}

async function readStoredBlobs(cwd: string, names: readonly BlobName[]): Promise<Source[] | undefined> {
  // Before 2.38, git takes only one name a line.
  const separator = names.some(({ path }) => /[\r\n]/.test(path)) ? "\0" : "\n";
  const input = names.map(({ revision, path }) => `${revision}:./${path}${separator}`).join("");
  const output = await git(cwd, ["cat-file", "--batch", ...(separator === "\0" ? ["-z"] : [])], { input });
  if (!output) return undefined;
  let at = 0;
  return names.map(({ revision, path }) => {
    const header = /^[\da-f]+ (\w+) (\d+)\n/.exec(output.toString("latin1", at, at + 100));
    if (!header) {
      at = output.indexOf("\n", at + Buffer.byteLength(`${revision}:./${path}`)) + 1;
      return MISSING;
    }
    const start = at + header[0].length;
    at = start + Number(header[2]) + 1;
    return header[1] === "blob" ? sourceFromBytes(output.subarray(start, at - 1)) : MISSING;
  });
}
