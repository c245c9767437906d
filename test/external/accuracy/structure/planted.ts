// How much `unused` finds: unused code is added to copies of real packages, since saying nothing is always precise.
import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import type { Graph } from "../../../../insights/structure/graph.js";
import type { Unused, UnusedResult } from "../../../../insights/structure/unused.js";
import { isTestFile } from "../../../../project/selection/test-files.js";
import { defaultConfig } from "../../../../project/config/schema.js";
import { debianPython, npm, ours, rootOf, type Subject } from "./tools.js";

type Kind = Unused["kind"];

export type Recall = Record<Kind, { planted: number; found: number; missed: string[] }>;

const SUBJECTS: Subject[] = [
  npm("hls.js", "1.5.18"),
  npm("svelte", "5.16.0"),
  npm("maplibre-gl", "4.7.1"),
  npm("@tanstack/react-router", "1.95.0"),
  debianPython("httpie"),
  debianPython("mycli"),
];
const FILES_PER_SUBJECT = 10;
/** An unused file must be rare in its package, or `unused` suspects an entry point that it does not know. */
const FILES_PER_ORPHAN = 3;

function declaration(path: string, name: string, isExported: boolean): string {
  if (path.endsWith(".py")) return `\n\ndef ${name}():\n    return 1\n`;
  return `\n${isExported ? "export " : ""}function ${name}() {\n  return 1;\n}\n`;
}

/** Evenly spread over the product's files. */
function chosenFiles(root: string): string[] {
  const isSource = (path: string): boolean =>
    /^src\/.*(?<!\.d)\.[jt]sx?$|\.py$/.test(path) && !isTestFile(defaultConfig(), path);
  const paths = ours<Graph>("graph", root)
    .nodes.map(({ path }) => path)
    .filter(isSource);
  return Array.from(
    { length: FILES_PER_SUBJECT },
    (_, at) => paths[Math.floor(((at + 0.5) * paths.length) / FILES_PER_SUBJECT)]!,
  );
}

function plant(root: string): { kind: Kind; path: string; name: string | null }[] {
  return chosenFiles(root).flatMap((path, at) => {
    const [hidden, offered] = [`_plantedHelper${at}`, `plantedExport${at}`];
    appendFileSync(join(root, path), declaration(path, hidden, false) + declaration(path, offered, true));
    const parts = [
      { kind: "function" as const, path, name: hidden },
      { kind: "export" as const, path, name: offered },
    ];
    if (at % FILES_PER_ORPHAN !== 1) return parts;
    const orphan = `${dirname(path)}/planted_file${at}${extname(path)}`;
    writeFileSync(join(root, orphan), declaration(orphan, `plantedInFile${at}`, true));
    return [...parts, { kind: "file" as const, path: orphan, name: null }];
  });
}

export function findPlanted(): Recall {
  const empty = (): Recall[Kind] => ({ planted: 0, found: 0, missed: [] });
  const recall: Recall = { function: empty(), export: empty(), file: empty() };
  for (const subject of SUBJECTS) {
    console.error(`planted: ${subject.package}`);
    const root = mkdtempSync(join(tmpdir(), "planted-"));
    try {
      cpSync(rootOf(subject), root, { recursive: true });
      const planted = plant(root);
      const found = new Set(ours<UnusedResult>("unused", root).unused.map(({ path, name }) => `${path} ${name}`));
      for (const { kind, path, name } of planted) {
        recall[kind].planted++;
        if (found.has(`${path} ${name}`)) recall[kind].found++;
        else recall[kind].missed.push(`${subject.package}: ${path}: planted ${kind} not found`);
      }
    } finally {
      rmSync(root, { recursive: true });
    }
  }
  return recall;
}
