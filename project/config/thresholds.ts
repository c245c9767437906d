import { compileGlobs, type PathMatcher } from "../files/globs.js";
import type { Rule, Severity, Thresholds } from "./rules.js";
import type { Config, Override } from "./schema.js";

const matchers = new WeakMap<Override, PathMatcher>();

/** `path` is relative to the project root, with `/`. Do not change the result: it may be the config's own object. */
export function thresholdsFor(config: Config, path: string): Thresholds {
  let { thresholds } = config;
  for (const override of config.overrides) {
    if (matcherOf(override)(path)) thresholds = { ...thresholds, ...override.thresholds };
  }
  return thresholds;
}

export function severityOf(config: Config, rule: Rule): Severity {
  return config.severityLevels[rule === "cyclomaticComplexity" ? "complexity" : rule];
}

function matcherOf(override: Override): PathMatcher {
  const matcher = matchers.get(override) ?? compileGlobs(override.files);
  matchers.set(override, matcher);
  return matcher;
}
