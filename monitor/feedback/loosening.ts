import type { Config } from "../../project/config/schema.js";
import { severityOf } from "../../project/config/thresholds.js";
import { RULES } from "../../project/config/rules.js";

const FEEDBACK_ORDER = ["silent", "advise", "enforce"];

/** Each way in which `now` lets through what `earlier` did not. */
export function loosenings(earlier: Config, now: Config): string[] {
  const found = RULES.flatMap((rule) => {
    const [from, to] = [earlier.thresholds[rule], now.thresholds[rule]];
    const raised = (to ?? Infinity) > (from ?? Infinity) ? [`${rule} ${from} → ${to ?? "off"}`] : [];
    const softened = severityOf(earlier, rule) === "warning" && severityOf(now, rule) === "info";
    return softened ? [...raised, `${rule} is no longer a warning`] : raised;
  });
  if (FEEDBACK_ORDER.indexOf(now.feedback) < FEEDBACK_ORDER.indexOf(earlier.feedback)) {
    found.push(`feedback ${earlier.feedback} → ${now.feedback}`);
  }
  return [...found, ...narrowings(earlier, now), ...(loosensOverrides(earlier, now) ? ["overrides changed"] : [])];
}

function narrowings(earlier: Config, now: Config): string[] {
  const grown = (["exclude", "excludeDirs", "excludeExtensions"] as const).filter((key) =>
    now[key].some((item) => !earlier[key].includes(item)),
  );
  // An empty list includes everything.
  const shrunk = (["includeDirs", "includeExtensions"] as const).filter(
    (key) =>
      now[key].length > 0 && (earlier[key].length === 0 || earlier[key].some((item) => !now[key].includes(item))),
  );
  return [...grown.map((key) => `${key} grew`), ...shrunk.map((key) => `${key} shrank`)];
}

/** An override that came and is looser than what it replaces, or one that went and was stricter. */
function loosensOverrides(earlier: Config, now: Config): boolean {
  const limit = (config: Config, files: readonly string[], rule: (typeof RULES)[number]): number => {
    const own = config.overrides.findLast(
      (override) => override.files.join() === files.join() && rule in override.thresholds,
    );
    return (own ? own.thresholds[rule] : earlier.thresholds[rule]) ?? Infinity;
  };
  return [...earlier.overrides, ...now.overrides].some(({ files }) =>
    RULES.some((rule) => limit(now, files, rule) > limit(earlier, files, rule)),
  );
}
