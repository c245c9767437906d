// Turns what is to be replayed into a scratch git repository whose commits are the turns.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { languageForPath } from "../../analyzers/registry.js";
import { fetchPackage } from "../../test/external/accuracy/fetch.js";
import { newFolder } from "../bench/projects.js";

export interface Step {
  parent: string;
  commit: string;
  subject: string;
}

export interface History {
  root: string;
  /** Oldest first. */
  steps: Step[];
}

const DEBIAN_SUITES = ["oldstable", "stable", "testing", "unstable"];
const MOST_OF_THE_SOURCE = 0.9;

function run(command: string, args: readonly string[], cwd?: string): string {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });
}

export function git(root: string, ...args: string[]): string {
  const settings = ["user.name=replay", "user.email=replay@example.com", "gc.auto=0", "core.autocrlf=false"];
  return run("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], root);
}

/** `source` is a repository's path or URL, `npm:NAME[@RANGE]` or `deb:NAME`. Gives its last `count` steps. */
export function historyOf(source: string, count: number): History {
  const [, kind, name = source] = /^(npm|deb):(.+)/.exec(source) ?? [];
  const root = newFolder();
  if (kind) commitVersions(root, kind === "npm" ? npmVersions(name, count + 1) : debianVersions(name));
  else git(root, "clone", "--quiet", "--no-checkout", "--", existsSync(source) ? resolve(source) : source, ".");
  const log = git(root, "log", "--no-merges", "--min-parents=1", `-n${count}`, "--reverse", "--format=%P %H %s");
  const steps = [...log.matchAll(/^(\w+) (\w+) (.*)/gm)].map(([, parent, commit, subject]) => ({
    parent: parent!,
    commit: commit!,
    subject: subject!,
  }));
  if (steps.length === 0) throw new Error(`${source} has fewer than two commits or versions`);
  git(root, "checkout", "--quiet", "--force", "--detach", steps[0]!.parent);
  // The hooks do not blame the agent for a file that it could have checked out from a branch.
  for (const ref of git(root, "for-each-ref", "--format=%(refname)", "refs/heads", "refs/remotes")
    .split("\n")
    .filter(Boolean))
    git(root, "update-ref", "--no-deref", "-d", ref);
  return { root, steps };
}

function commitVersions(root: string, versions: readonly [version: string, folder: string][]): void {
  if (versions.length < 2) throw new Error("fewer than two versions could be fetched");
  git(root, "init", "--quiet");
  for (const [version, folder] of versions) {
    git(root, `--work-tree=${folder}`, "add", "--all", "--force");
    git(root, "commit", "--quiet", "--allow-empty", "--message", version);
  }
}

function npmVersions(spec: string, count: number): [string, string][] {
  const [, name = "", range = "*"] = /^(@?[^@]+)(?:@(.+))?/.exec(spec)!;
  const all: string[] = [
    JSON.parse(run("npm", ["view", "--json", "--", `${name}@${range === "*" ? ">=0" : range}`, "version"])),
  ].flat();
  const versions = all.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).slice(-count);
  return versions.map((version) => [version, fetchPackage({ source: "npm", package: name, version })]);
}

/** A package that ships its source, as each of Debian's suites has it. The list of suites is private to this run. */
function debianVersions(name: string): [string, string][] {
  const folder = newFolder();
  const [mirror] = run("apt-get", ["indextargets", "--format", "$(REPO_URI)", "Label: Debian"]).split("\n");
  if (!mirror) throw new Error("apt knows no Debian mirror; run apt-get update");
  writeFileSync(join(folder, "sources.list"), DEBIAN_SUITES.map((suite) => `deb ${mirror} ${suite} main\n`).join(""));
  const lists = join(tmpdir(), "complexity-replay-lists");
  mkdirSync(join(lists, "partial"), { recursive: true });
  const settings = {
    "Etc::SourceList": join(folder, "sources.list"),
    "Etc::SourceParts": "/dev/null",
    "State::Lists": lists,
    Cache: folder,
  };
  const options = Object.entries(settings).flatMap(([key, value]) => ["-o", `Dir::${key}=${value}`]);
  succeeds("apt-get", [...options, "update"]);
  const listed =
    run("apt-cache", [...options, "show", "--all-versions", "--", name]).match(/(?<=^Version: ).*/gm) ?? [];
  const upstream = new Map(listed.map((version) => [version.replace(/-[^-]*$/, ""), version]));
  const versions = [...upstream.values()].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return versions.flatMap((version): [string, string][] => {
    const target = newFolder();
    if (!succeeds("apt-get", [...options, "download", "--", `${name}=${version}`], target)) return [];
    run("dpkg", ["-x", readdirSync(target)[0]!, "files"], target);
    return [[version, sourceFolder(join(target, "files"))]];
  });
}

/** Debian installs source into folders such as `dist-packages`, which we would skip as somebody else's. */
function sourceFolder(folder: string): string {
  const count = (path: string): number =>
    readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => languageForPath(name)).length;
  const all = count(folder);
  const inner = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(folder, name))
    .find((path) => count(path) > MOST_OF_THE_SOURCE * all);
  return inner ? sourceFolder(inner) : folder;
}

/** A mirror may lack a suite or a version. The rest is still worth replaying. */
function succeeds(command: string, args: readonly string[], cwd?: string): boolean {
  try {
    run(command, args, cwd);
    return true;
  } catch (error) {
    console.error(`replay: left out: ${/^E: .*/m.exec(String(error))?.[0] ?? String(error)}`);
    return false;
  }
}
