// clang-tidy says where each point of its score comes from. The adjusted score is summed from those notes: see
// docs/evidence.md.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { run, succeeds } from "./command.js";
import { CACHE } from "./fetch.js";
import type { Reference, ReferenceFunction } from "./reference.js";

/** A warning or note, at an offset in the file. */
interface Message {
  at: number;
  text: string;
  notes: Message[];
}

/** A function or lambda, from its first token to its closing brace. */
interface Definition {
  start: number;
  body: number;
  end: number;
}

const PROGRAM = "clang-tidy-22";
const CONFIG = fileURLToPath(new URL("clang-tidy.yaml", import.meta.url));
const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|R"(\w*)\([^]*?\)\1"|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)+'/g;
const MESSAGE = /^(.+?):(\d+):(\d+): (warning|note|(?:fatal )?error): (.*)$/gm;
const STRUCTURE = /^(?:(?:if|else|for|while|do|switch|catch)\b|\?)/;
const CONDITIONAL = /^\s*#\s*(if|el|endif)/;
/** They need the headers of a test framework, and each takes many seconds to compile. */
const TEST_PROGRAM = /\/test\/|_(?:unit|perf)?test\.cc$/;

/** One character for each byte, as clang counts columns. Comments are blanked, and strings filled with quotes. */
function codeOf(path: string): string {
  return readFileSync(path, "latin1").replace(COMMENT_OR_STRING, (found) =>
    found.replace(/./g, found[0] === "/" ? " " : '"'),
  );
}

/** Each folder above the file, and the usual folders for headers beside it. */
function includeOptions(path: string): string[] {
  const folders: string[] = [];
  for (let folder = dirname(path); folder.length > CACHE.length; folder = dirname(folder)) {
    folders.push(folder, join(folder, "include"), join(folder, "googletest", "include"));
  }
  return folders.filter((folder) => existsSync(folder)).flatMap((folder) => ["-idirafter", folder]);
}

/** A `NOLINT` comment would hide its line's warnings, so clang-tidy gets a copy of a file that has any. */
function withoutSuppressions(path: string): string {
  const text = readFileSync(path, "latin1");
  if (!text.includes("NOLINT")) return path;
  const copy = join(CACHE, "clang-tidy-input", basename(path));
  mkdirSync(dirname(copy), { recursive: true });
  writeFileSync(copy, text.replaceAll("NOLINT", "      "), "latin1");
  return copy;
}

/** Nothing if the file does not compile. */
function warningsOf(original: string, code: string): Message[] | undefined {
  const path = withoutSuppressions(original);
  const compiler = ["-xc++", "-std=c++20", "-w", "-DLEVELDB_PLATFORM_POSIX", ...includeOptions(original)];
  const options = ["--quiet", "--experimental-custom-checks", `--config-file=${CONFIG}`];
  const output = run(PROGRAM, [...options, path, "--", ...compiler], { anyStatus: true });
  const lineStarts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  const warnings: Message[] = [];
  for (const [, file, line, column, level, text] of output.matchAll(MESSAGE)) {
    if (level!.endsWith("error")) return undefined;
    const at = file === path ? lineStarts[Number(line) - 1]! + Number(column) - 1 : -1;
    (level === "note" ? warnings.at(-1)!.notes : warnings).push({ at, text: text!, notes: [] });
  }
  return warnings;
}

function noteAt({ notes }: Message, text: string): number | undefined {
  return notes.find((note) => note.text === text)?.at;
}

function closingBrace(code: string, from: number): number {
  let at = from;
  for (let depth = 1; depth > 0 && ++at < code.length;) depth += Number(code[at] === "{") - Number(code[at] === "}");
  return at;
}

class SourceFile {
  private readonly definitions: Definition[];
  private readonly operators: Map<number, Message>;

  constructor(
    private readonly code: string,
    private readonly warnings: Message[],
  ) {
    // A body that does not start with a brace of this file comes from a macro.
    const bodies = warnings.filter(({ text, at }) => text.startsWith("body") && code[at] === "{");
    this.definitions = bodies
      .map((body) => ({ start: noteAt(body, "start")!, body: body.at, end: closingBrace(code, body.at) }))
      .toSorted((one, other) => one.start - other.start);
    const operators = warnings.filter(({ text, at }) => text.startsWith("operator") && this.signBefore(at));
    this.operators = new Map(operators.map((operator) => [operator.at, operator]));
  }

  functions(): ReferenceFunction[] {
    const lineOf = (offset: number): number => this.code.slice(0, offset).split("\n").length;
    return this.definitions.map((definition) => {
      const { raw, notes } = this.reportOn(definition);
      const adjusted = this.structurePoints(definition, notes) + this.gotos(definition) + this.runs(definition, notes);
      return { line: lineOf(definition.start), endLine: lineOf(definition.end), raw, adjusted };
    });
  }

  private ownerOf(offset: number): Definition | undefined {
    return this.definitions.findLast(({ start, end }) => start <= offset && offset <= end);
  }

  /** A template is also reported for each of its instances, which may lack the branches of an `if constexpr`. */
  private reportOn(definition: Definition): { raw: number; notes: Message[] } {
    const reports = this.warnings.flatMap(({ at, text, notes }) => {
      const score = /has cognitive complexity of (\d+)/.exec(text)?.[1];
      const isLambda = text.startsWith("lambda") && this.code[at] === "[";
      const subject = isLambda ? this.definitions.find(({ start }) => start >= at) : this.ownerOf(at);
      return score && subject === definition ? [{ raw: Number(score), notes }] : [];
    });
    return reports.toSorted((one, other) => other.raw - one.raw)[0] ?? { raw: 0, notes: [] };
  }

  /** Without the structures of macros and of nested functions, and without the levels that those add. */
  private structurePoints(definition: Definition, notes: Message[]): number {
    const levels: boolean[] = [];
    const points = new Map<number, number>();
    for (const { at, text } of notes.filter((note) => /^\+|^nesting/.test(note.text))) {
      const isOwn = this.isWritten(at, text) && this.ownerOf(at) === definition;
      const level = /increased to (\d+)/.exec(text)?.[1];
      if (level) levels.splice(Number(level) - 1, Infinity, isOwn);
      const penalty = text.includes("penalty") ? levels.slice(0, -1).filter(Boolean).length : 0;
      if (isOwn) points.set(at, 1 + penalty);
    }
    return [...points.values()].reduce((sum, point) => sum + point, 0);
  }

  /** The point of an `else` before a macro that starts with `if` is noted at the macro. */
  private isWritten(at: number, note: string): boolean {
    const isElse = note.startsWith("+1, nesting") && /\belse\s+$/.test(this.code.slice(Math.max(0, at - 200), at));
    return isElse || STRUCTURE.test(this.code.slice(at, at + 8));
  }

  /** The check overlooks a `goto` that is the braceless body of an `if`. */
  private gotos(definition: Definition): number {
    return [...this.code.matchAll(/\bgoto\b/g)].filter(({ index }) => this.ownerOf(index) === definition).length;
  }

  /** Nothing for an operator of a macro. */
  private signBefore(operand: number): string | undefined {
    const sign = /(&&|\|\||\band|\bor)\s*$/.exec(this.code.slice(Math.max(0, operand - 1000), operand))?.[1];
    return sign?.replace("and", "&&").replace("or", "||");
  }

  private runs(definition: Definition, notes: Message[]): number {
    const own = [...this.operators.values()].filter(({ at }) => this.ownerOf(at) === definition);
    const operands = new Set(own.flatMap((operator) => [noteAt(operator, "left"), noteAt(operator, "right")]));
    const chains = own.filter(({ at }) => !operands.has(at)).map(({ at }) => this.signsOf(at));
    const unlisted = notes.filter(({ at }) => this.isUnlistedOperator(at) && this.ownerOf(at) === definition);
    return chains.flatMap((signs) => signs.filter((sign, index) => sign !== signs[index - 1])).length + unlisted.length;
  }

  /** No warning is shown for an operand that starts with a system header's macro, such as `errno`. */
  private isUnlistedOperator(at: number): boolean {
    const sign = /^(?:&&|\|\|)\s*/.exec(this.code.slice(at, at + 1000))?.[0];
    return at >= 0 && sign !== undefined && !this.operators.has(at + sign.length);
  }

  /** The operators of a chain, in source order. */
  private signsOf(at: number | undefined): string[] {
    const operator = this.operators.get(at ?? -1);
    if (!operator) return [];
    const [left, right] = [noteAt(operator, "left"), noteAt(operator, "right")];
    return [...this.signsOf(left), this.signBefore(operator.at)!, ...this.signsOf(right)];
  }
}

/** The number of `#if`s that are open after these lines. An include guard is none. */
function openConditionals(lines: string[]): number {
  const keywords = lines.map((line) => CONDITIONAL.exec(line)?.[1]);
  const guard = /^\s*#ifndef (\w+)\s+#define \1\b/.test(lines.join("\n")) ? 1 : 0;
  return keywords.filter((word) => word === "if").length - keywords.filter((word) => word === "endif").length - guard;
}

export const clangTidy: Reference = {
  tool: "clang-tidy",
  packages: PROGRAM,
  isInstalled: () => succeeds(PROGRAM, ["--version"]),
  metric: "cognitive",
  languages: ["cpp"],
  matchBy: "endLine",
  covers: ({ kind }) => kind === "function" || kind === "lambda",
  skips(path, { line, endLine }, isFound) {
    const lines = codeOf(path).split("\n");
    if (lines.slice(line, endLine).some((text) => CONDITIONAL.test(text))) return true;
    return !isFound && openConditionals(lines.slice(0, line)) > 0;
  },
  async measure(paths) {
    const results = new Map<string, ReferenceFunction[]>();
    for (const path of paths.filter((it) => !TEST_PROGRAM.test(it.slice(CACHE.length)))) {
      const code = codeOf(path);
      const warnings = warningsOf(path, code);
      if (warnings) results.set(path, new SourceFile(code, warnings).functions());
    }
    return results;
  },
};
