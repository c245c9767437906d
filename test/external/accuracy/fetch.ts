import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { run } from "./command.js";

export interface Package {
  /** A folder is on the disk already, and `package` is its path. */
  source: "npm" | "apt" | "apt-source" | "folder";
  package: string;
  version?: string;
}

export const CACHE = process.env["ACCURACY_CACHE"] ?? join(homedir(), ".cache", "complexity-monitor-accuracy");

/** Each downloads a package into an empty folder, and returns the subfolder that it unpacked it to. */
const FETCHERS: Record<Exclude<Package["source"], "folder">, (item: Package, cwd: string) => string> = {
  npm(item, cwd) {
    run("npm", ["pack", "--silent", `${item.package}@${item.version ?? "latest"}`], { cwd });
    const [archive] = readdirSync(cwd);
    mkdirSync(join(cwd, "files"));
    run("tar", ["-xzf", archive!, "-C", "files", "--strip-components=1"], { cwd });
    return "files";
  },
  apt(item, cwd) {
    run("apt-get", ["download", item.package], { cwd });
    run("dpkg", ["-x", readdirSync(cwd)[0]!, "files"], { cwd });
    return "files";
  },
  "apt-source"(item, cwd) {
    run("apt-get", [...sourceListOptions(), "source", "--only-source", item.package], { cwd });
    return readdirSync(cwd, { withFileTypes: true }).find((entry) => entry.isDirectory())!.name;
  },
};

/** Source packages come through a private list of the system's own Debian mirror, so that no root is needed. */
function sourceListOptions(): string[] {
  const folder = join(CACHE, "apt-sources");
  const settings = {
    "Dir::Etc::SourceList": join(folder, "sources.list"),
    "Dir::Etc::SourceParts": "/dev/null",
    "Dir::State::Lists": folder + "-lists",
    "Dir::Cache": folder,
  };
  const options = Object.entries(settings).flatMap(([key, value]) => ["-o", `${key}=${value}`]);
  if (existsSync(join(folder, "updated"))) return options;
  const format = "deb-src $(REPO_URI) $(RELEASE) main";
  const [mirror] = run("apt-get", ["indextargets", "--format", format, "Label: Debian"]).split("\n");
  mkdirSync(join(settings["Dir::State::Lists"], "partial"), { recursive: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(settings["Dir::Etc::SourceList"], `${mirror}\n`);
  run("apt-get", [...options, "update"]);
  writeFileSync(join(folder, "updated"), "");
  return options;
}

/** The folder that holds the package's files. It is fetched once. */
export function fetchPackage(item: Package): string {
  if (item.source === "folder") return item.package;
  const folder = join(CACHE, [item.source, item.package.replace("/", "+"), item.version].filter(Boolean).join("_"));
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(join(CACHE, "fetch-"));
  try {
    const files = join(work, FETCHERS[item.source](item, work));
    // Another run may have fetched it meanwhile.
    if (!existsSync(folder)) renameSync(files, folder);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return folder;
}

/** The folder that holds the files of a zip file within a package. */
export function unzipped(item: Package, archive: string): string {
  const path = join(fetchPackage(item), archive);
  const folder = `${path}-files`;
  if (existsSync(folder)) return folder;
  const work = mkdtempSync(`${folder}-`);
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(path)))) {
    if (name.endsWith("/") || name.includes("..")) continue;
    mkdirSync(dirname(join(work, name)), { recursive: true });
    writeFileSync(join(work, name), bytes);
  }
  renameSync(work, folder);
  return folder;
}
