import type { Evidence } from "../findings/gate/verdict.js";
import { judgeOutcomes } from "../findings/scan-result.js";
import { latestSessionChanges } from "../monitor/session/changes.js";
import type { Outcome } from "../project/measure/measure-file.js";
import { scopeOf } from "../project/selection/scope.js";
import { UserError } from "../project/user-error.js";
import type { OpenedProject } from "./project.js";

/** For `check --session`: the agent's own changes, as the hooks see them. */
export async function sessionEvidence({ project, paths }: OpenedProject, id: string): Promise<Evidence> {
  const changes = await latestSessionChanges(project, id === "latest" ? "" : id);
  if (!changes) {
    const which = id === "latest" ? "" : ` '${id}'`;
    throw new UserError(
      `the plugin has recorded no session${which} in this project`,
      "compare with a commit: --since HEAD",
    );
  }
  const inScope = scopeOf(paths);
  const outcomes = [
    ...changes.versions.map(({ path, measurement }): [string, Outcome] => [path, measurement]),
    ...[...changes.skipped].map(([path, reason]): [string, Outcome] => [path, { skipped: reason }]),
  ];
  return {
    ...judgeOutcomes(
      outcomes.filter(([path]) => inScope({ path })),
      project.config,
    ),
    findings: changes.traced.map(({ finding, touched }) => ({ ...finding, touched })).filter(inScope),
    resolved: changes.resolved.filter(inScope),
    newlySuppressed: changes.newlySuppressed.filter(inScope),
  };
}
