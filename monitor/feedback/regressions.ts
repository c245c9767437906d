// Which of a session's findings the agent hears about.
import type { TracedFinding } from "../../findings/compare/compare.js";
import { isRegression } from "../../findings/compare/families.js";
import type { Project } from "../../project/project.js";
import { loadIndex } from "../log/log-index.js";
import { grownFrom } from "../log/lowest.js";
import type { SessionChanges } from "../session/session-changes.js";

export interface Regression extends TracedFinding {
  /** Set if it is only worth telling because small steps have added up since it had this value. */
  lowest?: number;
}

/** Those that draw advice, and that block if they are warnings. */
export function worthTelling({ config }: Project, { traced }: SessionChanges): Regression[] {
  return traced.filter(({ finding }) => (config.feedbackOn === "all" ? isRegression(finding) : finding.significant));
}

/** Those that draw advice, but never block: each step was small, and together they are not. */
export function smallSteps(project: Project, changes: SessionChanges): Regression[] {
  const told = new Set(worthTelling(project, changes));
  const others = changes.traced.filter((traced) => traced.touched && !traced.finding.context && !told.has(traced));
  const entries = others.length === 0 ? [] : (loadIndex(project.root)?.entries ?? []);
  const logged = new Map(entries.map(({ path, findings }) => [path, findings]));
  return others.flatMap((traced) => {
    const { finding, now, earlier } = traced;
    const [last] = [now, earlier].flatMap((subject) => {
      const same = logged
        .get(subject?.file.path ?? "")
        ?.filter((old) => old.rule === finding.rule && (old.function ?? "") === subject!.qualifiedName);
      return same?.length === 1 ? same : [];
    });
    const lowest = grownFrom(traced, last);
    if (lowest === undefined) return [];
    return { ...traced, lowest, finding: isRegression(finding) ? finding : { ...finding, before: last!.value } };
  });
}
