import { createHash } from "node:crypto";
import { pathWithin } from "../project/files/paths.js";
import { repositoryTop } from "../project/git/repository.js";
import type { GateFinding } from "../findings/gate/verdict.js";
import type { MeasuredFile } from "../findings/summary.js";
import { describeFinding } from "./findings.js";
import type { Report } from "./report.js";

/** A finding as a code host wants it. */
export interface Annotation {
  finding: GateFinding;
  /** From the top of the repository, which a project in a subfolder is not. */
  path: string;
  /** A host knows nothing of a notebook's cells, so there it is 1 and the text names the place. */
  line: number;
  /** The last line of its function or file, where the finding is about all of that. */
  endLine: number | undefined;
  text: string;
  /** The same while the function keeps its name and file, whatever its line and value. */
  fingerprint: string;
}

export function annotationsOf(report: Report): Annotation[] {
  const prefix = repositoryPrefix(report);
  const seen = new Map<string, number>();
  const { findings, tolerated = [] }: { findings: GateFinding[]; tolerated?: GateFinding[] } = report.result;
  // Namesakes are numbered over all findings, so that `scan` and `check` agree.
  const inOrder = [...findings, ...tolerated].sort((a, b) => (a.cell ?? 0) - (b.cell ?? 0) || a.line - b.line);
  const fingerprints = new Map(
    inOrder.map((finding) => {
      const identity = JSON.stringify([prefix + finding.path, finding.function, finding.rule]);
      seen.set(identity, (seen.get(identity) ?? 0) + 1);
      return [
        finding,
        createHash("sha256")
          .update(`${identity}${seen.get(identity)}`)
          .digest("hex")
          .slice(0, 32),
      ];
    }),
  );
  const files = new Map(report.result.files.map((file) => [file.path, file]));
  return findings.map((finding) => ({
    finding,
    path: prefix + finding.path,
    line: finding.cell === undefined ? finding.line : 1,
    endLine: endLineOf(finding, files.get(finding.path)),
    text: describeFinding(finding),
    fingerprint: fingerprints.get(finding)!,
  }));
}

function endLineOf(finding: GateFinding, file: MeasuredFile | undefined): number | undefined {
  if (!file || finding.rule === "nesting" || file.language === "jupyter") return undefined;
  if (finding.function === null) return file.length;
  return file.functions.find((unit) => unit.line === finding.line && unit.qualifiedName === finding.function)?.endLine;
}

export function repositoryPrefix({ project: { root } }: Report): string {
  const folder = pathWithin(repositoryTop(root) ?? root, root);
  return folder ? `${folder}/` : "";
}
