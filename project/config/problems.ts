// The wording of what is wrong with a config.
import { distance } from "fastest-levenshtein";
import { isRecord } from "../is-record.js";

export type Path = readonly PropertyKey[];

/** For an issue that the schema found in `value`, which stands at `within`. */
export function mustBe({ path, message }: { path: Path; message: string }, value: unknown, within: Path = []): string {
  return `${pathText([...within, ...path])} must be ${message}, but is ${valueText(valueAt(value, path))}`;
}

function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((parent, step) => (parent as Record<PropertyKey, unknown>)[step], value);
}

export function pathText(path: Path): string {
  return path.map(stepText).join("").slice(1);
}

/** The keys of `languages` and `customMetrics` are the user's text. */
function stepText(step: PropertyKey): string {
  if (typeof step === "number") return `[${step}]`;
  return /^\w+$/.test(String(step)) ? `.${String(step)}` : `[${valueText(step)}]`;
}

function valueText(value: unknown): string {
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (isRecord(value)) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value).replace(/[\p{C}\u2028\u2029]/gu, "?");
}

/** The keys of `section` that look like a slip for a known one. */
export function slips(section: unknown, prefix: string, known: readonly string[]): string[] {
  if (!isRecord(section)) return [];
  return Object.keys(section)
    .filter((name) => !known.includes(name) && /^[a-z][\w -]{4,30}$/i.test(name))
    .flatMap((name) => {
      const meant = known.find((candidate) => resembles(name.toLowerCase(), candidate.toLowerCase()));
      return meant ? [`${prefix}${name} is not a setting and is ignored; did you mean ${meant}?`] : [];
    });
}

function resembles(name: string, candidate: string): boolean {
  return candidate.includes(name) || distance(name, candidate) <= 2;
}
