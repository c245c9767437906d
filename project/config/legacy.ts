import { VERSION } from "../version.js";

/** The default `includeExtensions` of hook-complexity-monitor 1.1.1. */
export const LEGACY_EXTENSIONS: readonly string[] =
  ".js .jsx .ts .tsx .py .java .go .rb .php .c .cpp .h .hpp .cs .kt .kts .swift .rs .scala .dart .m .mm".split(" ");

export const EXTENSIONS_OF_2_0_0: readonly string[] = [
  ...LEGACY_EXTENSIONS,
  ...".mjs .cjs .mts .cts .cc .cxx .hh .sh .bash .vue .svelte .ipynb".split(" "),
];

/** Whether `list` holds these entries and no others, in any order. */
export function isListOf(entries: readonly string[], list: unknown): boolean {
  return Array.isArray(list) && list.length === entries.length && entries.every((entry) => list.includes(entry));
}

/** How a file's `_pluginVersion` relates to ours. A file without one is older. */
export function ageOf(version: unknown): "older" | "same" | "newer" | "unknown" {
  if (version === VERSION) return "same";
  if (version === undefined) return "older";
  const match = typeof version === "string" ? /^v?(\d+(?:\.\d+){0,2})(-[\w.-]+)?(?:\+[\w.-]+)?$/.exec(version) : null;
  if (!match?.[1]) return "unknown";
  const theirs = match[1].split(".").map(Number);
  const differences = VERSION.split(".").map((ours, index) => (theirs[index] ?? 0) - parseInt(ours, 10));
  const difference = differences.find((part) => part !== 0);
  if (difference === undefined) return match[2] ? "older" : "same";
  return difference < 0 ? "older" : "newer";
}
