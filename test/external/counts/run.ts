// Compares calls and the optional rules' counts with Python's and Ruby's own parsers.
// Usage: npx tsx test/external/counts/run.ts FOLDER…
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measureText } from "../../../analyzers/measure.js";
import { isSkipped, type FileMeasurement } from "../../../analyzers/measurement.js";
import { run } from "../accuracy/command.js";

interface Expected {
  /** Each as `LINE NAME`. */
  calls: string[];
  functions?: Record<string, Record<"returns" | "booleanOperators" | "swallowedErrors", number>>;
}

const REFERENCES = [
  [".py", "python3", "python_counts.py"],
  [".rb", "ruby", "ruby_calls.rb"],
] as const;

const tallies = new Map<string, { same: number; all: number }>();

function tally(what: string, isSame: boolean, place: string) {
  const { same, all } = tallies.get(what) ?? { same: 0, all: 0 };
  tallies.set(what, { same: same + Number(isSame), all: all + 1 });
  if (!isSame && all - same < 10) console.log(`${what} differs at ${place}`);
}

function compareFile(path: string, extension: string, file: FileMeasurement, expected: Expected) {
  // Ripper gives `super` no line.
  const ours = file
    .calls!.filter(({ name }) => extension !== ".rb" || name !== "super")
    .map(({ line, name }) => `${line} ${name}`);
  for (const call of expected.calls) {
    const at = ours.indexOf(call);
    tally(`${extension} calls`, at >= 0, `${path}:${call} (missing)`);
    if (at >= 0) ours.splice(at, 1);
  }
  for (const call of ours) tally(`${extension} calls`, false, `${path}:${call} (extra)`);
  for (const [line, counts] of Object.entries(expected.functions ?? {})) {
    const unit = file.functions.find((one) => one.kind === "function" && one.line === Number(line));
    for (const [metric, count] of Object.entries(counts)) {
      tally(`${extension} ${metric}`, unit?.[metric as keyof typeof counts] === count, `${path}:${line}`);
    }
  }
}

const allPaths = process.argv
  .slice(2)
  .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
  .flatMap((entry) => (entry.isFile() ? join(entry.parentPath, entry.name) : []));

for (const [extension, program, script] of REFERENCES) {
  const paths = allPaths.filter((path) => path.endsWith(extension));
  if (paths.length === 0) continue;
  const output = run(program, [fileURLToPath(new URL(script, import.meta.url))], { input: JSON.stringify(paths) });
  for (const [at, expected] of (JSON.parse(output) as Expected[]).entries()) {
    const file = await measureText(readFileSync(paths[at]!, "utf8"), paths[at]!, { detail: "calls" });
    if (!isSkipped(file)) compareFile(paths[at]!, extension, file, expected);
  }
}
for (const [what, { same, all }] of tallies) console.log(`${what}: ${same} of ${all} agree`);
