import { distance } from "fastest-levenshtein";
import { RULES } from "./rules.js";
import { configSchema } from "./file-schema.js";
import { type ConfigFile, defaultConfig } from "./schema.js";
import { isRecord } from "../is-record.js";

type Path = readonly PropertyKey[];

/** The valid part of `value`, and one line for each part that is not. */
export function validate(value: Record<string, unknown>): { valid: ConfigFile; problems: string[] } {
  const schema = configSchema();
  const result = schema.safeParse(value);
  const typos = misspeltKeys(value);
  if (result.success) return { valid: result.data, problems: typos };

  const { issues } = result.error;
  const problems = issues.map(({ path, message }) => {
    const outcome = path.some((step) => typeof step === "number") ? "it is ignored" : "using the default";
    return `${pathText(path)} must be ${message}, but is ${valueText(valueAt(value, path))}; ${outcome}`;
  });
  const rest = without(value, "", new Set(issues.map(({ path }) => keyOf(path))));
  if (isRecord(rest) && Array.isArray(rest.overrides)) {
    rest.overrides = rest.overrides.filter((override) => override.files && override.thresholds);
  }
  return { valid: schema.safeParse(rest).data ?? {}, problems: [...problems, ...typos] };
}

/** The depth of `overrides[0].thresholds.nesting`; unknown keys may nest without limit. */
const DEEPEST_KEY = 4;

function without(value: unknown, key: string, bad: ReadonlySet<string>, depth = 0): unknown {
  if (bad.has(key)) return undefined;
  if (typeof value !== "object" || value === null || depth === DEEPEST_KEY) return value;
  const kept = Object.entries(value)
    .map(([name, child]) => [name, without(child, `${key}\0${name}`, bad, depth + 1)] as const)
    .filter(([, child]) => child !== undefined);
  if (!Array.isArray(value)) return Object.fromEntries(kept);
  // A list of nothing but bad entries means the default, not the empty list.
  return kept.length === 0 && value.length > 0 ? undefined : kept.map(([, child]) => child);
}

function keyOf(path: Path): string {
  return path.map((step) => `\0${String(step)}`).join("");
}

function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((parent, step) => (parent as Record<PropertyKey, unknown>)[step], value);
}

function pathText(path: Path): string {
  return path.map(stepText).join("").slice(1);
}

/** The keys of `languages` are the user's text. */
function stepText(step: PropertyKey): string {
  if (typeof step === "number") return `[${step}]`;
  return /^\w+$/.test(String(step)) ? `.${String(step)}` : `[${valueText(step)}]`;
}

function valueText(value: unknown): string {
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return "a list";
  if (isRecord(value)) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value).replace(/[\p{C}\u2028\u2029]/gu, "?");
}

/** Unknown keys are the user's own business, unless they look like a slip for one of ours. */
function misspeltKeys(value: Record<string, unknown>): string[] {
  const overrides: unknown[] = Array.isArray(value.overrides) ? value.overrides : [];
  return [
    ...slips(value, "", Object.keys(defaultConfig())),
    ...slips(value.thresholds, "thresholds.", RULES),
    ...slips(value.severityLevels, "severityLevels.", ["complexity", ...RULES]),
    ...overrides.flatMap((override, index) =>
      isRecord(override) ? slips(override.thresholds, `overrides[${index}].thresholds.`, RULES) : [],
    ),
  ];
}

function slips(section: unknown, prefix: string, known: readonly string[]): string[] {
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
