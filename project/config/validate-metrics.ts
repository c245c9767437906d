import { compilePattern } from "../../analyzers/custom-metric.js";
import { isRecord } from "../is-record.js";
import { whyNoMetricName } from "./custom-metrics.js";
import { customMetricSchema } from "./file-schema.js";
import { mustBe, pathText, slips } from "./problems.js";
import type { CustomMetric } from "./schema.js";

/** Each takes its time on every file. */
const MAX_METRICS = 50;
const KEYS = ["pattern", "in", "ignoreCase", "nodes", "per", "languages", "threshold", "severity"];

/** A metric with a fault is dropped whole, since a default in its place would count something else. */
export function validateMetrics(
  given: unknown,
  registered: readonly string[],
): { valid: Record<string, CustomMetric>; problems: string[] } {
  const valid: Record<string, CustomMetric> = {};
  const problems: string[] = [];
  if (!isRecord(given)) return { valid, problems };
  for (const [name, value] of Object.entries(given).slice(0, MAX_METRICS)) {
    const metric = metricFrom(name, value, registered.includes(name));
    if (typeof metric === "string") problems.push(`${metric}; it is ignored`);
    else valid[name] = metric;
    if (!whyNoMetricName(name)) problems.push(...slips(value, `customMetrics.${name}.`, KEYS));
  }
  if (Object.keys(given).length > MAX_METRICS)
    problems.push(`customMetrics may hold ${MAX_METRICS} metrics; the rest are ignored`);
  return { valid, problems };
}

/** The metric, or what is wrong with it. */
function metricFrom(name: string, value: unknown, hasFunction: boolean): CustomMetric | string {
  const path = ["customMetrics", name];
  const wantedName = whyNoMetricName(name);
  if (wantedName) return `the name of ${pathText(path)} must be ${wantedName}`;
  const { data, error } = customMetricSchema().safeParse(value);
  if (error) return mustBe(error.issues[0]!, value, path);
  const fault = hasFunction && !data.pattern && !data.nodes ? undefined : faultOf(data);
  return fault ? `${pathText(path)}${fault}` : data;
}

function faultOf({ pattern, nodes, in: kind }: CustomMetric): string | undefined {
  if ((pattern === undefined) === (nodes === undefined)) return ' must have either "pattern" or "nodes"';
  if (pattern === undefined) return kind === undefined || kind === "code" ? undefined : '.in needs a "pattern"';
  // In JSON, "\b" is a backspace, which nobody means.
  if (pattern.includes("\b")) return ".pattern holds a backspace (write a word boundary as \\\\b)";
  try {
    compilePattern(pattern);
    return undefined;
  } catch (error) {
    return `.pattern is not a regular expression (${(error as Error).message.split(": ").at(-1)})`;
  }
}
