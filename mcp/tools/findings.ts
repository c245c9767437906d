import * as z from "zod/mini";
import { scanProject } from "../../findings/scan-result.js";
import { oneOf } from "../../project/choices.js";
import { rulesFor } from "../../project/config/thresholds.js";
import { FINDING, findingEntry, GAPS, gapsOf, PATH, RULE, SEVERITY } from "../fields.js";
import { worstFirst } from "../../findings/order.js";
import { scopeInside } from "../paths.js";
import { defineTool } from "../tool.js";

export const findings = defineTool({
  name: "findings",
  title: "Findings",
  description: "Values above the project's thresholds, worst first. Pass nextOffset as offset for the next page.",
  input: {
    path: PATH,
    rule: z.optional(RULE),
    severity: z.optional(SEVERITY),
    offset: z.optional(z.int().check(z.gte(0))),
    limit: z.optional(z.int().check(z.gte(1))),
  },
  output: {
    measuredFiles: z.int(),
    total: z.int(),
    findings: z.array(z.extend(FINDING, { severity: SEVERITY })),
    gaps: GAPS,
    nextOffset: z.optional(z.int()),
  },
  narrowing: "pass nextOffset as offset",
  async run({ path, rule, severity, offset = 0, limit = Infinity }, project) {
    const paths = scopeInside(project.root, path);
    const result = await scanProject(project, { paths });
    if (rule !== undefined) oneOf("rule", rule, rulesFor(project.config, result.files));
    const matching = result.findings.filter(
      (finding) => finding.rule === (rule ?? finding.rule) && finding.severity === (severity ?? finding.severity),
    );
    return {
      measuredFiles: result.files.length,
      total: matching.length,
      findings: worstFirst(matching).map((finding) => ({ ...findingEntry(finding), severity: finding.severity })),
      gaps: gapsOf(result, paths),
      page: { offset, limit },
    };
  },
});
