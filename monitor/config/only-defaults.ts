import { VERSION } from "../version.js";
import { defaultConfig } from "./schema.js";
import { isRecord } from "./syntax.js";

/** Most projects never edit the file, and every hook would pay milliseconds to load the validation. */
export function holdsOnlyDefaults(value: Record<string, unknown>): boolean {
  const defaults: Record<string, unknown> = { ...defaultConfig(), _pluginVersion: VERSION };
  return Object.keys(value).every((key) => isSame(defaults[key], value[key]));
}

function isSame(expected: unknown, actual: unknown): boolean {
  if (!isRecord(expected) && !Array.isArray(expected)) return actual === expected;
  if (typeof actual !== "object" || actual === null || Array.isArray(actual) !== Array.isArray(expected)) return false;
  const entries = Object.entries(expected);
  if (Object.keys(actual).length !== entries.length) return false;
  return entries.every(([key, one]) => Reflect.get(actual, key) === one);
}
