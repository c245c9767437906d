import type { MetricRecipe } from "../../analyzers/custom-metric.js";
import { supportedExtensions } from "../../analyzers/registry.js";
import type { Severity, StandardRule, Thresholds } from "./rules.js";
import { LEGACY_EXTENSIONS } from "./legacy.js";

export const CONFIG_PATH = ".plugin-config/hook-complexity-monitor.json";

/** While `excludeDirs` is this list, a name in it that source folders have too is not enough to skip a folder. */
export const DEFAULT_EXCLUDE_DIRS: readonly string[] =
  "node_modules .git dist build coverage .next .nuxt out vendor .snapshots .claude-plugin".split(" ");

export const FEEDBACK_MODES = ["silent", "advise", "enforce"] as const;
export type Feedback = (typeof FEEDBACK_MODES)[number];
/** The cyclomatic rule's severity keeps its older key, `complexity`. */
export type SeverityLevels = Record<Exclude<StandardRule, "cyclomaticComplexity"> | "complexity", Severity> & {
  [rule: string]: Severity | undefined;
};

export interface CustomMetric extends MetricRecipe {
  /** Without one, the metric is only a column. */
  threshold?: number | null;
  severity?: Severity;
}

export interface Override {
  files: string[];
  thresholds: Partial<Thresholds>;
}

export interface Config {
  showLogs: boolean;
  outputDirectory: string;
  logFile: string;
  logStyle: "full" | "stable";
  hideFromGit: boolean;
  feedback: Feedback;
  feedbackOn: "significant" | "all";
  thresholds: Thresholds;
  severityLevels: SeverityLevels;
  includeDirs: string[];
  excludeDirs: string[];
  includeExtensions: string[];
  excludeExtensions: string[];
  exclude: string[];
  testFiles: string[];
  /** A language id for each extension that is not known, or is known as another language's. */
  languages: Record<string, string>;
  overrides: Override[];
  /** Users' own metrics by name. Their thresholds and severities are also in `thresholds` and `severityLevels`. */
  customMetrics?: Record<string, CustomMetric>;
  /** Only `scan --classes` judges by these, and each is off unless it is given. */
  classThresholds?: Partial<Record<"methods" | "cyclomatic" | "cognitive" | "cbo" | "lcom4", number | null>>;
  /** Not a setting: the configs of a monorepo's packages, by their folders. */
  packages?: Record<string, Config>;
}

/** What a user may write: any part of a config. */
export interface ConfigFile extends Partial<Omit<Config, "thresholds" | "severityLevels" | "packages">> {
  $schema?: string;
  thresholds?: Partial<Thresholds>;
  severityLevels?: Partial<SeverityLevels & { cyclomaticComplexity: Severity }>;
  _pluginVersion?: string;
}

/** No folder, drive or control character, and not `.`, `..` or `.git`. */
export const BARE_FILE_NAME = /^(?!\.(?:\.|[gG][iI][tT])?[. ]*$)[^/\\:\u0000-\u001f]{1,200}$/;

export function defaultConfig(): Config {
  return {
    showLogs: false,
    outputDirectory: "",
    logFile: ".complexity-log.md",
    logStyle: "full",
    hideFromGit: true,
    feedback: "silent",
    feedbackOn: "significant",
    thresholds: {
      cyclomaticComplexity: 10,
      functionLength: 50,
      fileLength: 500,
      nesting: 4,
      cognitiveComplexity: 15,
      parameters: null,
    },
    severityLevels: {
      complexity: "warning",
      nesting: "warning",
      fileLength: "warning",
      functionLength: "info",
      cognitiveComplexity: "warning",
      parameters: "warning",
    },
    includeDirs: [],
    excludeDirs: [...DEFAULT_EXCLUDE_DIRS],
    includeExtensions: [...new Set([...LEGACY_EXTENSIONS, ...supportedExtensions()])],
    excludeExtensions: [],
    exclude: [],
    testFiles: [],
    languages: {},
    overrides: [],
  };
}
