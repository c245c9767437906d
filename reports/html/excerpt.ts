import { join } from "node:path";
import { isSkipped, type LineRange } from "../../analyzers/measurement.js";
import { readSource } from "../../project/files/read-source.js";
import { terminalText } from "../terminal.js";
import type { Excerpt } from "./data.js";

const MAX_CHARACTERS = 240;
const TAB = "    ";

/** Users' text on one line of bounded length, with what would be invisible or misleading spelled out. */
export function shownText(text: string): string {
  return terminalText(text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS).toWellFormed()}…` : text);
}

/** `undefined` if the file is gone or unreadable by now. */
export function textOf(root: string, path: string): string | undefined {
  const source = readSource(join(root, path));
  return isSkipped(source) ? undefined : source.text;
}

/** `source` is the whole file or cell; `wanted` are ascending line numbers. Their common indentation is dropped. */
export function excerptOf(source: readonly string[], { line, endLine }: LineRange, wanted: readonly number[]): Excerpt {
  const texts = wanted.map((number) => (source[number - 1] ?? "").replaceAll("\t", TAB).trimEnd());
  const indent = Math.min(...texts.filter(Boolean).map((text) => text.search(/[^ ]/)));
  const runs: Excerpt["runs"] = [];
  for (const [at, number] of wanted.entries()) {
    if (wanted[at - 1] !== number - 1) runs.push({ line: number, text: [] });
    runs.at(-1)!.text.push(shownText(texts[at]!.slice(indent)));
  }
  return { line, endLine, runs };
}

export function linesIn({ line, endLine }: LineRange): number[] {
  return Array.from({ length: endLine - line + 1 }, (_, at) => line + at);
}
