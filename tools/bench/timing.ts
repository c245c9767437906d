import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { newFolder } from "./projects.js";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(CHECKOUT, "dist", "cli.cjs");

export interface Command {
  program?: string;
  args: string[];
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
}

export interface Contender extends Command {
  /** Runs before each run, and is not timed. */
  prepare?: () => void;
  /** Throws unless the run did its work. */
  check: (stdout: string) => void;
}

export interface Row {
  work: string;
  /** The figures behind the ratio. */
  figures: string;
  value: number;
  unit: "×" | "× faster" | " MB";
  target: number;
}

const scratch = newFolder({ "empty.cjs": "" });

export const EMPTY_NODE: Contender = {
  args: [join(scratch, "empty.cjs")],
  check: (stdout) => ensure(stdout === "", "output"),
};

export function ensure(condition: boolean, what: string): void {
  if (!condition) throw new Error(`a contender did not do its work: ${what}`);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Output goes to a file, so that reading it takes no core from the contender. */
export function run({ program = process.execPath, args, cwd, env, input = "" }: Command): {
  ms: number;
  stdout: string;
} {
  const path = join(scratch, "stdout");
  const output = openSync(path, "w");
  const options = { cwd, input, env: { PATH: process.env["PATH"], HOME: scratch, ...env } };
  const started = performance.now();
  const { status, stderr } = spawnSync(program, args, { ...options, stdio: ["pipe", output, "pipe"] });
  const ms = performance.now() - started;
  closeSync(output);
  ensure(status === 0, `${args.join(" ")} exited with ${status}: ${stderr}`);
  return { ms, stdout: readFileSync(path, "utf8") };
}

/**
 * The median time of each. They take turns, so that a busy moment hits all alike; the first round only warms up.
 * The order changes, since a process runs faster or slower by what ran before it.
 */
export function race<Name extends string>(rounds: number, contenders: Record<Name, Contender>): Record<Name, number> {
  const entries = (Object.entries(contenders) as [Name, Contender][]).map(([name, contender]) => ({
    name,
    contender,
    times: [] as number[],
  }));
  for (let round = 0; round <= rounds; round++) {
    for (const { contender, times } of round === 0 ? entries : shuffled(entries)) {
      contender.prepare?.();
      const { ms, stdout } = run(contender);
      contender.check(stdout);
      if (round > 0) times.push(ms);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

function shuffled<T>(items: readonly T[]): T[] {
  const keyed = items.map((item) => ({ item, key: Math.random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** The process's peak resident memory, in MB. */
export function peakMemory(contender: Contender): number {
  const folder = newFolder({
    "report.cjs":
      'process.on("exit", () => require("fs").writeFileSync(`${__dirname}/peak`, `${process.resourceUsage().maxRSS}`));',
  });
  contender.prepare?.();
  contender.check(run({ ...contender, args: ["--require", join(folder, "report.cjs"), ...contender.args] }).stdout);
  return Number(readFileSync(join(folder, "peak"), "utf8")) / 1024;
}

export function atMost(work: string, ours: number, reference: number, target: number): Row {
  return {
    work,
    figures: `${ours.toFixed(0)} ms / ${reference.toFixed(0)} ms`,
    value: ours / reference,
    unit: "×",
    target,
  };
}

export function faster(work: string, ours: number, reference: number, target: number): Row {
  return { ...atMost(work, ours, reference, target), value: reference / ours, unit: "× faster" };
}

export function memory(work: string, megabytes: number, target: number): Row {
  return { work, figures: "", value: megabytes, unit: " MB", target };
}
