import { mustBe, slips, type Path } from "./problems.js";
import { validateMetrics } from "./validate-metrics.js";
import { OPTIONAL_RULES, RULES } from "./rules.js";
import { configSchema } from "./file-schema.js";
import { type ConfigFile, defaultConfig } from "./schema.js";
import { isRecord } from "../is-record.js";

interface Validated {
  valid: ConfigFile;
  problems: string[];
}

/** The valid part of `value`, and one line for each part that is not. */
export function validate(value: Record<string, unknown>, registeredMetrics: readonly string[] = []): Validated {
  const metrics = validateMetrics(value.customMetrics, registeredMetrics);
  const rest = isRecord(value.customMetrics) ? { ...value, customMetrics: metrics.valid } : value;
  const { valid, problems } = validateWith(rest, [...registeredMetrics, ...Object.keys(metrics.valid)]);
  return { valid, problems: [...metrics.problems, ...problems] };
}

function validateWith(value: Record<string, unknown>, metrics: readonly string[]): Validated {
  const schema = configSchema(metrics);
  const result = schema.safeParse(value);
  const typos = misspeltKeys(value, [...RULES, ...OPTIONAL_RULES, ...metrics]);
  if (result.success) return { valid: result.data, problems: typos };

  const { issues } = result.error;
  const problems = issues.map(({ path, message }) => {
    const outcome = path.some((step) => typeof step === "number") ? "it is ignored" : "using the default";
    return `${mustBe({ path, message }, value)}; ${outcome}`;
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

/** Unknown keys are the user's own business, unless they look like a slip for one of ours. */
function misspeltKeys(value: Record<string, unknown>, rules: readonly string[]): string[] {
  const overrides: unknown[] = Array.isArray(value.overrides) ? value.overrides : [];
  return [
    ...slips(value, "", [...Object.keys(defaultConfig()), "customMetrics"]),
    ...slips(value.thresholds, "thresholds.", rules),
    ...slips(value.severityLevels, "severityLevels.", ["complexity", ...rules]),
    ...overrides.flatMap((override, index) =>
      isRecord(override) ? slips(override.thresholds, `overrides[${index}].thresholds.`, rules) : [],
    ),
  ];
}
