import * as z from "zod/mini";
import { isRegression } from "../../findings/compare/families.js";
import { changesSince } from "../../findings/gate/changes-since.js";
import { scopeOf } from "../../project/selection/scope.js";
import type { ComparedFinding, Finding } from "../../findings/finding.js";
import type { Project } from "../../project/project.js";
import { latestSessionChanges } from "../../monitor/session/changes.js";
import { UserError } from "../../project/user-error.js";
import { FINDING, findingEntry, GAPS, gapsAmong, gapsOf, optionalText, PATH, unselectedGaps } from "../fields.js";
import { worstFirst } from "../../findings/order.js";
import { scopeInside } from "../paths.js";
import { defineTool } from "../tool.js";

const COMPARED = z.extend(FINDING, {
  before: z.optional(z.int()).check(z.describe("Absent if the code is new")),
  significant: z.optional(z.boolean()).check(z.describe("Worth fixing now")),
  from: z.optional(z.array(z.string())).check(z.describe("Where its code came from")),
});

interface Difference {
  comparedWith: string;
  findings: ComparedFinding[];
  resolved: Finding[];
  newlySuppressed: Finding[];
  gaps: z.output<typeof GAPS>;
}

export const changes = defineTool({
  name: "changes",
  title: "What got worse or better",
  description:
    "Did I make it worse? Findings that are new, worse, better or resolved, uncommitted work included. " +
    "Without `since`: the agent's own changes in the project's most recently active Claude Code session.",
  input: { since: optionalText("A git ref, such as HEAD or main; compares with its merge base"), path: PATH },
  output: {
    comparedWith: z.string(),
    counts: z.object({ new: z.int(), worse: z.int(), better: z.int(), resolved: z.int(), unchanged: z.int() }),
    regressions: z.array(COMPARED).check(z.describe("New or worse")),
    newlySuppressed: z.array(FINDING).check(z.describe("Hidden by a new inline exception")),
    better: z.array(COMPARED),
    resolved: z.array(FINDING).check(z.describe("With their earlier places and values")),
    gaps: GAPS,
  },
  narrowing: "give a path",
  async run({ since, path }, project) {
    const paths = scopeInside(project.root, path);
    const difference = since === undefined ? await inSession(project, paths) : await sinceRef(project, since, paths);
    const { comparedWith, resolved, newlySuppressed, gaps } = difference;
    const findings = worstFirst(difference.findings).sort((a, b) => Number(b.significant) - Number(a.significant));
    const counts = { new: 0, worse: 0, better: 0, resolved: resolved.length, unchanged: 0 };
    for (const { change } of findings) counts[change]++;
    return {
      comparedWith,
      counts,
      regressions: findings.filter(isRegression).map(comparedEntry),
      newlySuppressed: worstFirst(newlySuppressed).map(findingEntry),
      better: findings.filter(({ change }) => change === "better").map(comparedEntry),
      resolved: worstFirst(resolved).map(findingEntry),
      gaps: [...(await unselectedGaps(project, paths)), ...gaps],
    };
  },
});

function comparedEntry(finding: ComparedFinding): z.output<typeof COMPARED> {
  const from = finding.from?.map(({ path, function: name }) => (name === null ? path : `${path}:${name}`));
  const significant = isRegression(finding) ? finding.significant : undefined;
  return { ...findingEntry(finding), before: finding.before ?? undefined, significant, from };
}

async function sinceRef(project: Project, ref: string, paths: string[]): Promise<Difference> {
  const result = await changesSince(project, ref, { paths });
  return { ...result, comparedWith: `commit ${result.base.slice(0, 12)}`, gaps: gapsOf(result, paths) };
}

async function inSession(project: Project, paths: string[]): Promise<Difference> {
  const session = await latestSessionChanges(project);
  if (!session) {
    const remedy = 'give since: "HEAD" for uncommitted work, or the branch that this one started from';
    throw new UserError("the Claude Code plugin has recorded no session in this project", remedy);
  }
  const inScope = scopeOf(paths);
  const lost = session.noLongerMeasured.map(([path, reason]) => ({ path, reason })).filter(inScope);
  const partial = session.traced.map(({ now }) => now.file).filter(({ measurement }) => measurement.status !== "ok");
  return {
    comparedWith: "the start of the most recently active session",
    findings: session.traced.map(({ finding }) => finding).filter(inScope),
    resolved: session.resolved.filter(inScope),
    newlySuppressed: session.newlySuppressed.filter(inScope),
    gaps: gapsAmong(
      lost,
      [...new Set(partial.filter(inScope).map(({ path }) => path))],
      lost.map(({ path }) => path),
    ),
  };
}
