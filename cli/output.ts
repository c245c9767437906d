import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { UserError } from "../project/user-error.js";
import type { Output } from "../reports/report.js";
import { terminal, terminalText, type Terminal } from "../reports/terminal.js";
import type { OutputOptions } from "./options.js";

/** A reader that has seen enough, such as `head`, changes neither the exit code nor stderr. */
export function surviveClosedPipes(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", ({ code }: NodeJS.ErrnoException) => {
    if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") return;
    note(`cannot write the result (${code}); check where stdout goes`);
    process.once("exit", () => (process.exitCode = 2));
  });
}

/** The result, to stdout or the `--output` file. */
export function emit(result: Output, { output }: OutputOptions = {}): void {
  const pieces = typeof result === "string" ? [result] : result;
  if (output === undefined || output === "-") {
    for (const piece of pieces) process.stdout.write(piece);
    return;
  }
  const text = [...pieces].join("");
  try {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`cannot write '${output}' (${code})`, "give --output a file in a folder that you may write to");
  }
}

/** One line on stderr, for all that is not the result. */
export function note(message: string): void {
  process.stderr.write(`complexity-monitor: ${terminalText(message)}\n`);
}

export function terminalFor({ output = "-", color }: OutputOptions): Terminal {
  const isScreen = output === "-" && process.stdout.isTTY === true;
  return terminal(color ?? wantsColor(isScreen, output === "-"), (isScreen && process.stdout.columns) || Infinity);
}

function wantsColor(isScreen: boolean, isStdout: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR && isStdout) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return isScreen && TERM !== "dumb";
}
