// Wherever we say "worst", code with a context comes after the rest. The HTML report's page runs this file too.
import type { Context, Finding } from "./finding.js";

interface WithContext {
  context?: Context | null | undefined;
}

/** For `sort`. */
export function contextLast(a: WithContext, b: WithContext): number {
  return Number(Boolean(a.context)) - Number(Boolean(b.context));
}

/** How many times its threshold a value is. A threshold below 1 counts as 1. */
export function timesThreshold({ value, threshold }: Pick<Finding, "value" | "threshold">): number {
  return value / Math.max(threshold, 1);
}

/** Those without a context first, among them warnings, then by how many times the threshold the value is. */
export function worstFirst<F extends Finding>(findings: readonly F[]): F[] {
  const isInfo = ({ severity }: F): number => Number(severity === "info");
  return findings.toSorted(
    (a, b) => contextLast(a, b) || isInfo(a) - isInfo(b) || timesThreshold(b) - timesThreshold(a),
  );
}

/**
 * For a sorted table that also has rows within the threshold. A row with a context moves behind the other rows that
 * are over it, and to the very end if it is not over it itself.
 */
export function withContextBehind<Row extends WithContext>(rows: readonly Row[], isOver: (row: Row) => boolean): Row[] {
  const plain = rows.filter(({ context }) => !context);
  const others = rows.filter(({ context }) => context);
  const cut = plain.findLastIndex(isOver) + 1;
  return [
    ...plain.slice(0, cut),
    ...others.filter(isOver),
    ...plain.slice(cut),
    ...others.filter((row) => !isOver(row)),
  ];
}

/** The context of a whole function or file: that of its findings, if they all have one. */
export function commonContext(findings: readonly WithContext[]): Context | undefined {
  return findings.every(({ context }) => context) ? (findings[0]?.context ?? undefined) : undefined;
}
