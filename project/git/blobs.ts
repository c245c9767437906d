import { sourceFromBytes, type Source } from "../files/read-source.js";
import { git } from "./run.js";

export interface BlobName {
  /** A commit id that git gave us, never a user's text; `""` for the index. */
  revision: string;
  /** Relative to `cwd`, with `/`. */
  path: string;
}

const MISSING: Source = { skipped: "no such file", missing: true };

/** Files as git stores them, in one call. `undefined` if git fails. */
export async function readBlobs(cwd: string, names: readonly BlobName[]): Promise<Source[] | undefined> {
  if (names.length === 0) return [];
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
