import { join } from "node:path";
import { detached, packageOf } from "../../project/config/packages.js";
import { CONFIG_PATH, defaultConfig, type Config } from "../../project/config/schema.js";
import { severityOf } from "../../project/config/thresholds.js";
import { recipesOf, rulesOf } from "../../project/config/custom-metrics.js";
import type { Rule } from "../../project/config/rules.js";
import { statsOf } from "../../project/files/stamp.js";
import type { Project } from "../../project/project.js";
import { quoted } from "./wording.js";

const FEEDBACK_ORDER = ["silent", "advise", "enforce"];

/** Each way in which `now` lets through what `earlier` did not. */
export function loosenings(earlier: Config, now: Config): string[] {
  const found = looseningsForFiles(earlier, now);
  if (FEEDBACK_ORDER.indexOf(now.feedback) < FEEDBACK_ORDER.indexOf(earlier.feedback)) {
    found.push(`feedback ${earlier.feedback} → ${now.feedback}`);
  }
  if (earlier.feedbackOn === "all" && now.feedbackOn !== "all") found.push(`feedbackOn all → ${now.feedbackOn}`);
  return found;
}

/** The same for the project's config and each package's, as far as the session may have changed that file. */
export function looseningsBySession(
  { root, config }: Project,
  earlier: { config: Config; time: number },
  wasIdleAt: (time: number, path: string) => boolean,
): string[] {
  if (earlier.config.feedback !== "enforce") return [];
  // State that an older release stored lacks the newer keys.
  const before = { ...defaultConfig(), ...earlier.config };
  const folders = new Set(["", ...Object.keys({ ...before.packages, ...detached(config).packages })]);
  return [...folders].flatMap((folder) => {
    const changedAt = statsOf(join(root, folder, CONFIG_PATH))?.ctimeMs;
    if (changedAt !== undefined && wasIdleAt(changedAt, CONFIG_PATH)) return [];
    // A package may be new to us and not to the project.
    if (folder !== "" && changedAt !== undefined && changedAt < earlier.time) return [];
    if (folder === "") return loosenings(before, config);
    const found = looseningsForFiles(packageOf(before, folder).config, packageOf(config, folder).config);
    return found.map((text) => `${text} in ${quoted(folder)}`);
  });
}

function looseningsForFiles(earlier: Config, now: Config): string[] {
  const found = rulesOf(earlier).flatMap((rule) => {
    const [from, to] = [earlier.thresholds[rule], now.thresholds[rule]];
    const raised = (to ?? Infinity) > (from ?? Infinity) ? [`${rule} ${from} → ${to ?? "off"}`] : [];
    const softened = severityOf(earlier, rule) === "warning" && severityOf(now, rule) === "info";
    return softened ? [...raised, `${rule} is no longer a warning`] : raised;
  });
  return [
    ...found,
    ...redefinitions(earlier, now),
    ...narrowings(earlier, now),
    ...(loosensOverrides(earlier, now) ? ["overrides changed"] : []),
  ];
}

/** A metric that counts something else may count less. */
function redefinitions(earlier: Config, now: Config): string[] {
  const recipes = recipesOf(now) ?? {};
  return Object.entries(recipesOf(earlier) ?? {})
    .filter(([name]) => typeof earlier.thresholds[name] === "number" && name in recipes)
    .filter(([name, recipe]) => JSON.stringify(recipe) !== JSON.stringify(recipes[name]))
    .map(([name]) => `customMetrics.${name} changed`);
}

function narrowings(earlier: Config, now: Config): string[] {
  const grown = (["exclude", "excludeDirs", "excludeExtensions", "testFiles"] as const).filter((key) =>
    now[key].some((item) => !item.startsWith("!") && !earlier[key].includes(item)),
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
  const limit = (config: Config, files: readonly string[], rule: Rule): number => {
    const own = config.overrides.findLast(
      (override) => override.files.join() === files.join() && rule in override.thresholds,
    );
    return (own ? own.thresholds[rule] : earlier.thresholds[rule]) ?? Infinity;
  };
  return [...earlier.overrides, ...now.overrides].some(({ files }) =>
    rulesOf(earlier).some((rule) => limit(now, files, rule) > limit(earlier, files, rule)),
  );
}
