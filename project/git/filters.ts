// With a clean and smudge filter (git-crypt, LFS), what git stores is not the code. Git's own commands run the filter too.
import { join } from "node:path";
import { homeFolder, pathWithin } from "../files/paths.js";
import { textOrEmpty } from "../files/read-source.js";
import { commonGitFolder, repositoryTop } from "./repository.js";
import { git } from "./run.js";

/** Those of `paths`, which count from `cwd`, that have a `filter` attribute. `undefined` if git fails. */
export async function filteredPaths(cwd: string, paths: readonly string[]): Promise<Set<string> | undefined> {
  if (!mayHaveFilter(cwd, paths)) return new Set();
  const input = [...new Set(paths)].map((path) => `${path}\0`).join("");
  const output = await git(cwd, ["check-attr", "-z", "--stdin", "filter"], { input });
  const records = output && [...output.toString().matchAll(/([^\0]*)\0filter\0([^\0]*)\0/g)];
  return (
    records && new Set(records.filter(([, , name]) => !/^un(?:specified|set)$/.test(name!)).map(([, path]) => path!))
  );
}

/** Spares most hooks a process. */
function mayHaveFilter(cwd: string, paths: readonly string[]): boolean {
  const top = repositoryTop(cwd) ?? cwd;
  const prefix = pathWithin(top, cwd);
  const folders = new Set([""]);
  for (const path of paths.map((name) => `${prefix}/${name}`)) {
    for (const { index } of path.matchAll(/\//g)) folders.add(path.slice(0, index));
  }
  const user = join(process.env["XDG_CONFIG_HOME"] || join(homeFolder(), ".config"), "git");
  const common = commonGitFolder(top);
  const files = [
    ...[...folders].map((folder) => join(top, folder, ".gitattributes")),
    ...[join(common, "info", "attributes"), join(user, "attributes")],
    // A config may name a further attributes file.
    ...[join(common, "config"), join(user, "config"), join(homeFolder(), ".gitconfig")],
  ];
  return files.some((file) => /\sfilter=|\battributesfile\b/i.test(textOrEmpty(file)));
}
