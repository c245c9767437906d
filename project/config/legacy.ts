import { VERSION } from "../version.js";

/** The default `includeExtensions` of hook-complexity-monitor 1.1.1: the only default list that has changed. */
export const LEGACY_EXTENSIONS: readonly string[] =
  ".js .jsx .ts .tsx .py .java .go .rb .php .c .cpp .h .hpp .cs .kt .kts .swift .rs .scala .dart .m .mm".split(" ");

export function isLegacyExtensionList(list: unknown): boolean {
  if (!Array.isArray(list) || list.length !== LEGACY_EXTENSIONS.length) return false;
  return LEGACY_EXTENSIONS.every((extension) => list.includes(extension));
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
