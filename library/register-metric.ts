import { addMetric, type AddedMetric } from "../analyzers/custom-metric.js";
import { whyNoMetricName } from "../project/config/custom-metrics.js";
import { customMetricSchema } from "../project/config/file-schema.js";
import { mustBe } from "../project/config/problems.js";
import { UserError } from "../project/user-error.js";

export interface MetricDefinition extends AddedMetric {
  /** The name of its value and of its rule. */
  name: string;
}

/** For the rest of the process. A metric of the same name in a config wins over it. */
export function registerMetric({ name, measure, ...settings }: MetricDefinition): void {
  const wanted = whyNoMetricName(typeof name === "string" ? name : "");
  if (wanted) throw new UserError(`'${name}' cannot be a metric's name`, `it must be ${wanted}`);
  if (typeof measure !== "function")
    throw new UserError(`'${name}' has no measure`, "give a function that returns a number");
  const { data, error } = customMetricSchema().safeParse(settings);
  if (error) throw new UserError(mustBe(error.issues[0]!, settings, [name]), "fix the definition");
  const { pattern: _pattern, nodes: _nodes, ...known } = data;
  addMetric(name, { ...known, measure });
}
