/**
 * The package's public API. The first measurement sets V8's `--liftoff-only` for the whole process, so WebAssembly
 * that is compiled later, anyone's, is not optimized: optimizing a grammar takes seconds and can exhaust memory.
 */
export { analyzeFile, analyzeProject, analyzeText } from "./analyze.js";
export type { Analysis, AnalyzeOptions, FileOptions, ProjectOptions, TextOptions } from "./analyze.js";
export { compare } from "./compare.js";
export type { Comparison } from "./compare.js";
export { registerLanguage } from "./register-language.js";
export type { LanguageDefinition } from "./register-language.js";
export { registerMetric } from "./register-metric.js";
export type { MetricDefinition } from "./register-metric.js";
export { UserError } from "../project/user-error.js";

export type { MetricSubject } from "../analyzers/custom-metric.js";
export type { Role, RoleRule } from "../analyzers/engine/roles.js";
export type { Detail, FunctionMeasurement, Halstead, LineCounts, Rank } from "../analyzers/measurement.js";
export type { SyntaxNode } from "../analyzers/parser/node.js";
export type { Config, ConfigFile, CustomMetric } from "../project/config/schema.js";
export type { Change, ComparedFinding, Context, Finding, Origin } from "../findings/finding.js";
export type { Rule, Severity } from "../project/config/rules.js";
export type { SkippedFile } from "../project/scan.js";
export type { ScanResult } from "../findings/scan-result.js";
export type { MeasuredFile, Summary } from "../findings/summary.js";
