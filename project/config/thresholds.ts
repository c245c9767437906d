import { compileGlobs, type PathMatcher } from "../files/globs.js";
import { rulesOf } from "./custom-metrics.js";
import { governing } from "./packages.js";
import type { Rule, Severity, Thresholds } from "./rules.js";
import type { Config, Override } from "./schema.js";

const matchers = new WeakMap<Override, PathMatcher>();

/** `path` is relative to the project root, with `/`. Do not change the result: it may be the config's own object. */
export function thresholdsFor(project: Config, path: string): Thresholds {
  const { config, path: ownPath } = governing(project, path);
  let { thresholds } = config;
  for (const override of config.overrides) {
    if (matcherOf(override)(ownPath)) thresholds = { ...thresholds, ...override.thresholds };
  }
  return thresholds;
}

/** For the file at `path`; without one, for the files that no package's config governs. */
export function severityOf(config: Config, rule: Rule, path = ""): Severity {
  const { severityLevels } = governing(config, path).config;
  return severityLevels[rule === "cyclomaticComplexity" ? "complexity" : rule] ?? "warning";
}

/** The rules of the project and of the packages that govern these files. */
export function rulesFor(config: Config, files: readonly { path: string }[]): Rule[] {
  const configs = new Set([config, ...files.map(({ path }) => governing(config, path).config)]);
  return [...new Set([...configs].flatMap(rulesOf))];
}

function matcherOf(override: Override): PathMatcher {
  const matcher = matchers.get(override) ?? compileGlobs(override.files);
  matchers.set(override, matcher);
  return matcher;
}
