import * as z from "zod/mini";
import { languageEntries } from "../../analyzers/registry.js";
import { OPTIONAL_RULES, type Severity, type Thresholds } from "./rules.js";
import { FEEDBACK_MODES, BARE_FILE_NAME, type ConfigFile, type CustomMetric } from "./schema.js";

/** Each error text completes "KEY must be …". `metrics` are the names of the custom metrics, which are rules too. */
export function configSchema(metrics: readonly string[] = []): z.ZodMiniType<ConfigFile> {
  const error = "a non-empty string of at most 1000 characters";
  const list = z.array(z.string(error).check(z.regex(/^(?=.*\S).{1,1000}$/, error)), "a list of strings");
  const override = z.object(
    { files: list, thresholds: thresholdsSchema(metrics) },
    'an object with "files" and "thresholds"',
  );
  const fileName = "a file name without a folder";
  return z.object(
    {
      $schema: key(z.string("a string"), "Where an editor finds this schema."),
      showLogs: key(z.boolean("true or false"), "Show a one-line summary after a turn that changed the findings."),
      outputDirectory: key(z.string("a string"), "The log's folder, inside the project. Empty: the project root."),
      logFile: key(z.string(fileName).check(z.regex(BARE_FILE_NAME, fileName)), "The log's file name."),
      logStyle: key(
        z.enum(["full", "stable"], '"full" or "stable"'),
        "A stable log has no time, totals, line numbers or marks, so that a committed one merges well.",
      ),
      hideFromGit: key(
        z.boolean("true or false"),
        "Keep the log and an unedited config out of git status, through .git/info/exclude.",
      ),
      feedback: key(
        z.enum(FEEDBACK_MODES, '"silent", "advise" or "enforce"'),
        "What the agent hears of findings it made new or worse: nothing, advice, or advice and a blocked stop.",
      ),
      feedbackOn: key(
        z.enum(["significant", "all"], '"significant" or "all"'),
        "Which new or worse findings the agent hears of.",
      ),
      ...ruleKeys(metrics),
      includeDirs: key(list, "Measure only these folders, given from the project root. Empty: everything."),
      excludeDirs: key(list, "Folders to skip: names at any depth, or paths from the project root."),
      includeExtensions: key(list, "Measure only these extensions. Empty: every supported one."),
      excludeExtensions: key(list, "File name endings to skip, such as .d.ts."),
      exclude: key(list, "Globs of files and folders to skip, read as in .gitignore."),
      testFiles: key(
        list,
        "Globs of test files, beside the usual conventions. A leading ! says that a file is no test.",
      ),
      languages: key(languagesSchema(), 'The language of further extensions, such as { ".inc": "php" }.'),
      overrides: key(z.array(override, "a list"), "Thresholds for the files that match. Later entries win."),
      _pluginVersion: key(z.string("a version string"), "The version that last migrated this file."),
    },
    "an object",
  );
}

function ruleKeys(metrics: readonly string[]): Record<string, z.ZodMiniOptional> {
  return {
    thresholds: key(thresholdsSchema(metrics), "A finding is a value above its threshold; null turns a rule off."),
    customMetrics: key(
      z.record(z.string(), customMetricSchema(), "an object"),
      "Your own metrics. Each is a column and a rule, named by its key.",
    ),
    classThresholds: key(classThresholdsSchema(), "Thresholds for scan --classes. Each is off unless it is given."),
    severityLevels: key(severitiesSchema(metrics), "Each rule's severity. Only warnings block a stop or fail a check."),
  };
}

export function customMetricSchema(): z.ZodMiniType<CustomMetric> {
  const error = "a non-empty string of at most 1000 characters";
  const text = z.string(error).check(z.minLength(1, error), z.maxLength(1000, error));
  const listOf = <T>(item: z.ZodMiniType<T>, what: string): z.ZodMiniType<T[]> =>
    z.array(item, `a list of ${what}`).check(z.minLength(1, `a list of one or more ${what}`));
  return z.object(
    {
      pattern: key(text, "A JavaScript regular expression, whose matches are counted."),
      in: key(
        z.enum(["code", "comments", "strings"], '"code", "comments" or "strings"'),
        "Where the pattern is looked for. By default, in code.",
      ),
      ignoreCase: key(z.boolean("true or false"), "The pattern matches in any letter case."),
      nodes: key(listOf(text, "node types"), "The types of the syntax nodes to count, in place of a pattern."),
      per: key(
        z.enum(["function", "file"], '"function" or "file"'),
        "What the threshold applies to. By default, each function.",
      ),
      languages: key(listOf(languageSchema(), "languages"), "The languages to count it in. By default, all."),
      threshold: key(limitSchema(), "A finding is a value above it. Without one, the metric is only a column."),
      severity: key(severitySchema(), "By default, warning."),
    },
    "an object",
  );
}

function limitSchema(): z.ZodMiniType<number | null> {
  const error = "a number of 0 or more, or null";
  return z.nullable(z.number(error).check(z.gte(0, error)));
}

function severitySchema(): z.ZodMiniType<Severity> {
  return z.enum(["warning", "info"], '"warning" or "info"');
}

function thresholdsSchema(metrics: readonly string[]): z.ZodMiniType<Partial<Thresholds>> {
  const limit = limitSchema();
  return z.object(
    {
      cyclomaticComplexity: key(limit, "Paths through a function."),
      cognitiveComplexity: key(limit, "How hard a function is to follow."),
      nesting: key(limit, "Depth of nested control flow in a function."),
      functionLength: key(limit, "Lines of code in a function."),
      parameters: key(limit, "Parameters of a function."),
      fileLength: key(limit, "Lines in a file."),
      booleanOperators: key(limit, "The most boolean operators in one condition. Off by default."),
      returns: key(limit, "Returns in a function. Off by default."),
      swallowedErrors: key(limit, "Handlers of errors in a function that do nothing and say nothing. Off by default."),
      ...Object.fromEntries(metrics.map((name) => [name, z.optional(limit)])),
    },
    "an object",
  );
}

function classThresholdsSchema(): z.ZodMiniType<NonNullable<ConfigFile["classThresholds"]>> {
  const limit = limitSchema();
  return z.object(
    {
      methods: key(limit, "Methods of a class."),
      cyclomatic: key(limit, "The sum of its methods' cyclomatic complexity."),
      cognitive: key(limit, "The sum of its methods' cognitive complexity."),
      cbo: key(limit, "Other types that it names."),
      lcom4: key(limit, "Groups of its methods that share no field and no call."),
    },
    "an object",
  );
}

function severitiesSchema(metrics: readonly string[]): z.ZodMiniType<NonNullable<ConfigFile["severityLevels"]>> {
  const severity = severitySchema();
  const level = z.optional(severity);
  return z.object(
    {
      complexity: key(severity, "Severity of the cyclomaticComplexity rule."),
      cyclomaticComplexity: key(severity, "Another name for complexity; it wins if both are given."),
      cognitiveComplexity: level,
      nesting: level,
      functionLength: level,
      parameters: level,
      fileLength: level,
      ...Object.fromEntries([...OPTIONAL_RULES, ...metrics].map((name) => [name, level])),
    },
    "an object",
  );
}

function languagesSchema(): z.ZodMiniType<Record<string, string>> {
  return z.record(z.string(), languageSchema(), "an object");
}

function languageSchema(): z.ZodMiniType<string> {
  const ids = [...new Set(languageEntries().map(({ id }) => id))];
  return z.enum(ids, `one of ${ids.join(", ")}`);
}

function key<T extends z.ZodMiniType>(schema: T, description: string): z.ZodMiniOptional<T> {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description });
  return optional;
}
