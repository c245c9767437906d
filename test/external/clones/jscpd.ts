// Compares our clones with jscpd's on one folder, and prints the largest that only one of the two found.
// Usage: npx tsx test/external/clones/jscpd.ts FOLDER [JSCPD OPTIONS…]   `jscpd` must be on the PATH.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findClones } from "../../../insights/clones/clones.js";
import { loadConfig } from "../../../project/config/load.js";
import { projectPath } from "../../../project/files/paths.js";

interface Range {
  path: string;
  line: number;
  endLine: number;
}

type JscpdSide = { name: string; start: number; end: number };

const SHOWN = 10;

function runJscpd(root: string, options: string[]): { pairs: Range[][]; percentage: number } {
  const output = mkdtempSync(join(tmpdir(), "jscpd-"));
  try {
    execFileSync(
      "jscpd",
      [".", "--absolute", "--mode", "weak", "--reporters", "json", "--output", output, ...options],
      { cwd: root, stdio: "ignore" },
    );
    const report = JSON.parse(readFileSync(join(output, "jscpd-report.json"), "utf8"));
    const range = ({ name, start, end }: JscpdSide): Range => ({
      path: projectPath(root, name) ?? name,
      line: start,
      endLine: end,
    });
    const pairs = report.duplicates.map((pair: Record<string, JscpdSide>) => [
      range(pair["firstFile"]!),
      range(pair["secondFile"]!),
    ]);
    return { pairs, percentage: report.statistics.total.percentage };
  } finally {
    rmSync(output, { recursive: true });
  }
}

function linesOf({ path, line, endLine }: Range): string[] {
  return Array.from({ length: endLine - line + 1 }, (_, offset) => `${path}:${line + offset}`);
}

/** A clone is shared if the other tool marks at least half of its lines. */
function report(tool: string, clones: Range[][], others: Range[][]): void {
  const marked = new Set(others.flat().flatMap(linesOf));
  const isShared = (lines: string[]): boolean => lines.filter((line) => marked.has(line)).length * 2 >= lines.length;
  const alone = clones.filter((clone) => !isShared(clone.flatMap(linesOf)));
  console.log(`${tool}: ${clones.length} clones, ${clones.length - alone.length} shared, ${alone.length} alone`);
  for (const clone of alone.sort((a, b) => linesOf(b[0]!).length - linesOf(a[0]!).length).slice(0, SHOWN)) {
    console.log(
      `  ${clone
        .slice(0, 2)
        .map(({ path, line, endLine }) => `${path}:${line}-${endLine}`)
        .join("  ")}`,
    );
  }
}

const [folder = ".", ...options] = process.argv.slice(2);
const root = realpathSync(folder);
const ours = await findClones({ root, config: loadConfig(root).config });
const theirs = runJscpd(root, options);
const groups = ours.groups.map(({ instances }) => instances);
console.log(`${ours.summary.files} files, ${ours.summary.codeLines} lines of code`);
report(`complexity-monitor (${ours.summary.percentage}%)`, groups, theirs.pairs);
report(`jscpd (${theirs.percentage.toFixed(2)}%)`, theirs.pairs, groups);
