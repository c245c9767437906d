// The results of `unused` on real packages, beside the labels that they were given and the results of knip and vulture.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Unused, UnusedResult } from "../../../../insights/structure/unused.js";
import { run } from "../command.js";
import { fetchPackage } from "../fetch.js";
import { nodeTool, ours, rootOf, VULTURE, type Subject } from "./tools.js";

/** Model-labelled, by reading each result's declaration and searching the package for its name. */
interface Labelled extends Subject {
  /** For knip, which cannot find the sources of a published package by itself. */
  knip?: { entry: string[]; project: string[] };
  removable: string[];
  /** Each false alarm, with what uses it. */
  inUse?: Record<string, string>;
}

export interface Precision {
  removable: number;
  falseAlarms: string[];
  /** Results that have no label yet. */
  unread: string[];
  tools: Record<"knip" | "vulture", { ours: number; both: number; theirs: number }>;
}

interface KnipReport {
  files: string[];
  issues: { file: string; exports?: { name: string }[]; types?: { name: string }[] }[];
}

const LABELS = new URL("unused-labels.json", import.meta.url);

function keyOf({ path, name }: Pick<Unused, "path" | "name">): string {
  return name === null ? path : `${path} ${name}`;
}

function byKnip(subject: Labelled): Set<string> {
  const folder = mkdtempSync(join(tmpdir(), "knip-"));
  try {
    writeFileSync(join(folder, "knip.json"), JSON.stringify(subject.knip));
    const options = ["--config", join(folder, "knip.json"), "--include", "files,exports,types", "--reporter", "json"];
    const args = [nodeTool("knip/bin/knip.js"), "--no-exit-code", ...options];
    const { files, issues } = JSON.parse(run(process.execPath, args, { cwd: rootOf(subject) })) as KnipReport;
    const exports = issues.flatMap(({ file, exports = [], types = [] }) =>
      [...exports, ...types].map(({ name }) => keyOf({ path: file, name })),
    );
    return new Set([...files, ...exports]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function byVulture(subject: Labelled): Set<string> {
  const modules = join(fetchPackage(VULTURE), "usr/lib/python3/dist-packages");
  const needed = join(fetchPackage({ source: "apt", package: "python3-toml" }), "usr/lib/python3/dist-packages");
  const args = [`PYTHONPATH=${modules}:${needed}`, "python3", "-B", "-m", "vulture", "."];
  const output = run("env", args, { cwd: rootOf(subject), anyStatus: true });
  const found = [...output.matchAll(/^(.+?):\d+: unused (?:function|method|class) '(\w+)'/gm)];
  if (found.length === 0) throw new Error(`vulture reported nothing for ${subject.package}`);
  return new Set(found.map(([, path, name]) => keyOf({ path: path!, name: name! })));
}

/** knip has no notion of a private function, nor vulture of a file. */
function addTools(tools: Precision["tools"], subject: Labelled, found: readonly Unused[]): void {
  const add = (tool: keyof typeof tools, own: readonly Unused[], theirs: Set<string>): void => {
    tools[tool].ours += own.length;
    tools[tool].both += own.filter((each) => theirs.has(keyOf(each)) || theirs.has(each.path)).length;
    tools[tool].theirs += theirs.size;
  };
  const python = found.filter(({ path, kind }) => path.endsWith(".py") && kind !== "file");
  if (subject.knip)
    add(
      "knip",
      found.filter(({ kind }) => kind !== "function"),
      byKnip(subject),
    );
  else if (python.length > 0) add("vulture", python, byVulture(subject));
}

export function judgeUnused(): Precision {
  const none = { ours: 0, both: 0, theirs: 0 };
  const precision: Precision = {
    removable: 0,
    falseAlarms: [],
    unread: [],
    tools: { knip: { ...none }, vulture: { ...none } },
  };
  for (const subject of JSON.parse(readFileSync(LABELS, "utf8")) as Labelled[]) {
    console.error(`unused: ${subject.package}`);
    const found = ours<UnusedResult>("unused", rootOf(subject)).unused;
    for (const key of found.map(keyOf)) {
      if (subject.removable.includes(key)) precision.removable++;
      else if (subject.inUse?.[key]) precision.falseAlarms.push(`${subject.package}: ${key}: ${subject.inUse[key]}`);
      else precision.unread.push(`${subject.package}: ${key}: not labelled`);
    }
    addTools(precision.tools, subject, found);
  }
  return precision;
}
