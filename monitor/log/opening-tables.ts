// The two tables at the top of the log: what the latest session changed, and the worst functions.
import { commonContext, contextLast, timesThreshold } from "../../findings/order.js";
import type { Rule } from "../../project/config/rules.js";
import { fileNameOf, linkTo, type FindingGroup, type LoggedFinding } from "./content.js";
import { markdownText } from "./markdown.js";

const WORST_FUNCTIONS = 5;
const MAX_CHANGES_LISTED = 20;
const CHANGE_ORDER = ["new", "worse", "better"];
const MEASURES: Record<Rule, string> = {
  cyclomaticComplexity: "complexity #",
  cognitiveComplexity: "cognitive #",
  nesting: "nesting #",
  functionLength: "# lines",
  parameters: "# parameters",
  fileLength: "# lines",
  booleanOperators: "# boolean operators",
  returns: "# returns",
  swallowedErrors: "# swallowed errors",
};

/** What the latest session did, with what most deserves a look first. */
export function latestChanges(groups: readonly FindingGroup[], linkPrefix: string): string[] {
  const changed = groups.flatMap((group) => {
    const marked = group.filter(({ mark }) => mark);
    if (marked.length === 0) return [];
    const change = Math.min(...marked.map(({ mark }) => CHANGE_ORDER.indexOf(mark!.change)));
    const isMinor = marked.every(({ mark }) => mark!.isMinor || mark!.change === "better");
    return { group: marked as FindingGroup, change, isMinor, context: commonContext(marked), weight: weightOf(marked) };
  });
  if (changed.length === 0) return [];
  changed.sort(
    (a, b) => Number(a.isMinor) - Number(b.isMinor) || contextLast(a, b) || a.change - b.change || b.weight - a.weight,
  );
  const rows = changed.slice(0, MAX_CHANGES_LISTED).map(({ group, change, isMinor, context }) => {
    const label = CHANGE_ORDER[change]!;
    const from = [...new Set(group.flatMap(({ mark }) => mark!.from ?? []))];
    const values =
      group.map(changedMeasure).join(", ") + (from.length > 0 ? `, from ${markdownText(from.join(" and "))}` : "");
    return [isMinor ? label : `**${label}**`, nameCell(group, context), values, placeCell(group, linkPrefix)];
  });
  const rest = changed.length - rows.length;
  return [
    "## Changed by the Latest Session",
    table(["Change", "Function", "Values", "Where"], rows),
    rest > 0 ? `And ${rest} more.` : "",
  ];
}

function measureText(rule: Rule, value: string): string {
  return MEASURES[rule]?.replace("#", value) ?? `${value} ${markdownText(rule)}`;
}

function changedMeasure({ rule, value, mark }: LoggedFinding): string {
  return measureText(rule, mark!.before === null ? String(value) : `${mark!.before} → ${value}`);
}

/** The few files among which `worstFunctions` will find its rows, so that thousands of findings need not be sorted. */
export function filesWithTheWorst(files: ReadonlyMap<string, readonly LoggedFinding[]>): string[] {
  const bounds = [...files].map(([path, findings]) => ({ path, ...weightBounds(findings) }));
  const enough = bounds.map(({ least }) => least).sort((a, b) => b - a)[WORST_FUNCTIONS - 1] ?? 0;
  return bounds.filter(({ most }) => most >= enough).map(({ path }) => path);
}

/** The weight of a file's worst function without a context is at least one finding's, and at most one name's. */
function weightBounds(findings: readonly LoggedFinding[]): { least: number; most: number } {
  const byName = new Map<string, number>();
  let [least, most] = [0, 0];
  for (const finding of findings) {
    if (finding.function === null || finding.context) continue;
    const sum = (byName.get(finding.function) ?? 0) + timesThreshold(finding);
    byName.set(finding.function, sum);
    least = Math.max(least, timesThreshold(finding));
    most = Math.max(most, sum);
  }
  return { least, most };
}

export function worstFunctions(groups: readonly FindingGroup[], linkPrefix: string): string[] {
  const functions = groups.filter(([first]) => first.function !== null);
  if (functions.length < 2) return [];
  const rows = functions
    .map((group) => ({ group, weight: weightOf(group), context: commonContext(group) }))
    .sort((a, b) => contextLast(a, b) || b.weight - a.weight)
    .slice(0, WORST_FUNCTIONS)
    .map(({ group, context }) => {
      const measures = group.map(({ rule, value }) => measureText(rule, String(value))).join(", ");
      return [nameCell(group, context), measures, placeCell(group, linkPrefix)];
    });
  return ["## Worst Functions", table(["Function", "Over the threshold", "Where"], rows)];
}

/** The sum of value ÷ threshold. A finding with a context adds nothing, unless they all have one. */
function weightOf(findings: readonly LoggedFinding[]): number {
  const weighed = commonContext(findings) ? findings : findings.filter(({ context }) => !context);
  return weighed.reduce((sum, one) => sum + timesThreshold(one), 0);
}

function nameCell([first]: FindingGroup, context: string | undefined): string {
  return markdownText(first.function ?? fileNameOf(first.path)) + (context ? ` (${context})` : "");
}

function placeCell([first]: FindingGroup, linkPrefix: string): string {
  return linkTo(
    first,
    first.cell === undefined ? `${first.path}:${first.line}` : `${first.path}, cell ${first.cell}`,
    linkPrefix,
  );
}

function table(titles: readonly string[], rows: readonly string[][]): string {
  return [titles, titles.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
