// Code for tests of the matcher: statements that differ as real ones do, in what they call.
import { compareVersions } from "../../../findings/compare/compare.js";
import { versionOf } from "../../../findings/compare/measure-versions.js";
import { defaultConfig } from "../../../project/config/schema.js";
import { measured } from "../../analyzers/measured.js";

export type Files = Record<string, string>;

export async function compareFiles(before: Files, after: Files, config = defaultConfig()) {
  const versions = (files: Files) =>
    Promise.all(Object.entries(files).map(async ([path, text]) => versionOf(path, await measured(text, path), text)));
  return compareVersions(await versions(before), await versions(after), config);
}

/** One decision and one line each, numbered from `from` up to but not including `to`. */
export function checks(from: number, to: number, topic = "rule") {
  return Array.from(
    { length: to - from },
    (_, at) => `  if (order.${topic}${from + at}) total += rate(order, "${topic}${from + at}");\n`,
  ).join("");
}

export function fn(name: string, body: string) {
  return `function ${name}(order) {\n  let total = 0;\n${body}  return total;\n}\n`;
}

export const call = (name: string) => `  total += ${name}(order);\n`;
