import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run, succeeds } from "./command.js";
import type { Reference, ReferenceFunction } from "./reference.js";

// One difference of definition: of an `#if`, pmccabe reads the first live branch and we read all that can stand
// together. For the adjusted score it is given a copy without the lines of such conditionals.

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)+'/g;
const CONDITIONAL = /^\s*#\s*(if|el|endif)/;
const CONSTANT_CONDITION = /^\s*#\s*(?:el)?if\s*\(?[01]\b|#\s*if(?:def\s+|\s+defined\W*)__cplusplus\b/;
const ROW = /^\d+\t(\d+)\t\d+\t(\d+)\t(\d+)\t.*\((\d+)\): /gm;

function count(text: string, signs: RegExp): number {
  return text.match(signs)?.length ?? 0;
}

/** Whole statements or definitions, with any macros after them, or a part of a condition. */
function isWhole(branch: string[], before: string): boolean {
  const code = branch
    .join("\n")
    .replace(/^[ \t]*#(?:.*\\\n)*.*/gm, "")
    .trim();
  const isBalanced = count(code, /[({]/g) === count(code, /[)}]/g);
  return (
    isBalanced &&
    /^$|^(?:&&|\|\|)|(?:[;}:,]|&&|\|\||\belse)(?:\s+[A-Z_]+(?:\([^()]*\))?)*$/.test(code) &&
    !(code[0] === "{" && before.endsWith(")"))
  );
}

function withAllBranches(text: string): string {
  const lines = text
    .replace(COMMENT_OR_STRING, (found) => (found[0] === "/" ? " " : "0") + found.replace(/./g, ""))
    .split("\n");
  const open: number[][] = [];
  lines.forEach((line, row) => {
    const keyword = CONDITIONAL.exec(line)?.[1];
    if (keyword === "if") open.push([]);
    if (keyword) open.at(-1)?.push(row);
    if (keyword === "endif") flatten(lines, open.pop() ?? []);
  });
  return lines.join("\n");
}

/** `rows` are those of one conditional's own lines. */
function flatten(lines: string[], rows: number[]): void {
  if (rows.some((row) => CONSTANT_CONDITION.test(lines[row]!))) return;
  const before = lines
    .slice(Math.max(0, rows[0]! - 5), rows[0])
    .join("")
    .trim();
  if (!rows.slice(1).every((end, at) => isWhole(lines.slice(rows[at]! + 1, end), before))) return;
  for (const row of rows) lines[row] = lines[row]!.replace(/#\s*\w+/, "#pragma");
}

/** By last line: after a macro without a semicolon, pmccabe takes that for the function's name and first line. */
function scoresOf(path: string): Map<number, { line: number; score: number }> {
  const rows = Array.from(run("pmccabe", [path], { anyStatus: true }).matchAll(ROW), (row) => row.map(Number));
  return new Map(rows.map(([, score, first, length, line]) => [first! + length! - 1, { line: line!, score: score! }]));
}

function measureFile(path: string, copy: string): ReferenceFunction[] {
  writeFileSync(copy, withAllBranches(readFileSync(path, "latin1").replaceAll("\r\n", "\n")), "latin1");
  const raw = scoresOf(path);
  return Array.from(scoresOf(copy), ([endLine, { line, score }]) => ({
    line,
    endLine,
    raw: raw.get(endLine)?.score ?? NaN,
    adjusted: score,
  }));
}

export const pmccabe: Reference = {
  tool: "pmccabe",
  packages: "pmccabe",
  isInstalled: () => succeeds("pmccabe", ["/dev/null"]),
  metric: "cyclomatic",
  languages: ["c"],
  matchBy: "endLine",
  covers: ({ kind }) => kind === "function",
  async measure(paths) {
    const folder = mkdtempSync(join(tmpdir(), "pmccabe-"));
    try {
      return new Map(paths.map((path) => [path, measureFile(path, join(folder, "copy.c"))]));
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
