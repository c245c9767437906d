import * as z from "zod/mini";
import { decodeText } from "../../project/files/decode.js";
import { readBytes } from "../../project/files/read-source.js";
import { writeAtomic } from "../../project/files/write-atomic.js";
import { whyNoMetricName } from "../../project/config/custom-metrics.js";
import { compareRules, isStandardRule, type Rule } from "../../project/config/rules.js";
import { UserError } from "../../project/user-error.js";

export const BASELINE_FILE = ".complexity-baseline.json";

const SCHEMA_VERSION = 1;
/** Which rules chose the files. 2.0.0 wrote no such key, and ignores it. */
const SELECTION = 2;
const MAX_BYTES = 256 * 1024 * 1024;

/** What is accepted of one function; or, where `function` is `null`, of one file. */
export interface BaselineEntry {
  path: string;
  function: string | null;
  /** Only the rules that it exceeds. */
  values: Partial<Record<Rule, number>>;
  /** These two find it again under another name or path: the first if its code is the same, the second if alike. */
  fingerprint: string;
  sketch: string;
  /** The sketch without comments, where that is another. Release 2.0.0 wrote neither this key nor the next. */
  codeSketch?: string | undefined;
  /** A function's cyclomatic complexity, where `values` lacks it: growth is judged by the decisions that it adds. */
  cyclomatic?: number | undefined;
}

export interface Baseline {
  entries: BaselineEntry[];
  /** It was written when fewer files were measured. */
  isOlder: boolean;
}

const entrySchema = z.object({
  path: z.string().check(z.regex(/^(?![/\\])(?!(?:.*[/\\])?\.\.(?:[/\\]|$))./s)),
  function: z.nullable(z.string()),
  values: z.record(z.string().check(z.refine((rule) => isStandardRule(rule) || !whyNoMetricName(rule))), z.number()),
  fingerprint: z.string(),
  sketch: z.string(),
  codeSketch: z.optional(z.string()),
  cyclomatic: z.optional(z.number()),
});
const fileSchema = z.object({
  schemaVersion: z.literal(SCHEMA_VERSION),
  selection: z.optional(z.number()),
  entries: z.array(entrySchema),
});

/** Throws a `UserError` for a file that is not a whole baseline: a gate must not guess. */
export function readBaseline(file: string): Baseline {
  const bytes = readBytes(file, MAX_BYTES);
  if ("skipped" in bytes)
    throw new UserError(`cannot read ${file} (${bytes.skipped})`, "give --baseline a readable file");
  const text = decodeText(bytes);
  const value = jsonIn(text);
  const parsed = z.safeParse(fileSchema, value);
  if (parsed.success) return { entries: parsed.data.entries, isOlder: (parsed.data.selection ?? 1) < SELECTION };
  if (/^<{7} /m.test(text))
    throw new UserError(`${file} has a merge conflict`, "keep either side, then run the baseline command");
  if (Number((value as { schemaVersion?: unknown } | null)?.schemaVersion) > SCHEMA_VERSION) {
    throw new UserError(`${file} was written by a newer complexity-monitor`, "upgrade this one");
  }
  const cause = value === null ? "not JSON" : `bad ${parsed.error.issues[0]!.path.join(".") || "content"}`;
  throw new UserError(`${file} is not a baseline (${cause})`, "restore it, or delete it and run the baseline command");
}

export function writeBaseline(file: string, entries: readonly BaselineEntry[]): void {
  try {
    writeAtomic(file, baselineText(entries));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`cannot write ${file} (${code})`, "give --baseline a file in a folder that you may write to");
  }
}

/** Sorted, and with several lines to an entry, so that git merges changes even to neighbouring entries. */
export function baselineText(entries: readonly BaselineEntry[]): string {
  const sorted = entries
    .map((entry) => ({ entry, key: [entry.path, entry.function, entry.fingerprint].join("\0") }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ entry }) => entry);
  const keys = [
    "schemaVersion",
    "selection",
    "entries",
    "path",
    "function",
    "values",
    "fingerprint",
    "sketch",
    "codeSketch",
    "cyclomatic",
    ...[...new Set(entries.flatMap(({ values }) => Object.keys(values)))].sort(compareRules),
  ];
  return `${JSON.stringify({ schemaVersion: SCHEMA_VERSION, selection: SELECTION, entries: sorted }, keys, 2)}\n`;
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
