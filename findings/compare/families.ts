/*
 * What a change did to each finding, and whether that is worth an interruption. The hooks, `check`, the baseline, the
 * MCP server and the library all get their verdict here.
 *
 * Earlier and later functions (or files) that share code are a family. Its excess is the sum of `value − threshold`
 * over its members that are above the threshold. With a threshold of 10, 40 → 26 + 15 takes the excess from 30 to 21,
 * so nothing is worse. 40 → 36 + 36 takes it to 52.
 */
import { isStandardRule, type Rule } from "../../project/config/rules.js";
import type { Change, ComparedFinding, Finding, Origin } from "../finding.js";

/** An earlier function or file, seen through one rule. */
export interface Ancestor extends Origin {
  /** The same object wherever this function or file is meant. */
  identity: object;
  /** Its cyclomatic complexity, if that is known. */
  cyclomatic: number | undefined;
  /** How many lines of a file are tests. */
  testLines?: number | undefined;
}

/** A later finding, and the code that its function or file came from. */
export interface Lineage {
  finding: Finding;
  cyclomatic: number | undefined;
  testLines?: number | undefined;
  /** Its earlier self. */
  own: Ancestor | undefined;
  /** It had another name or stood in another file. */
  hasMoved: boolean;
  /** The others whose code it took. */
  sources: Ancestor[];
}

/** What a finding that was over its threshold already may gain without being significant. */
export const MINOR_DECISIONS = 2;
export const MINOR_GROWTH = 0.1;

/** Two depths, lists of parameters or conditions do not add up: a family is as bad as its worst member. */
const NOT_SUMMED: ReadonlySet<Rule> = new Set(["nesting", "parameters", "booleanOperators"]);

export function isLengthRule(rule: Rule): boolean {
  return rule === "functionLength" || rule === "fileLength";
}

export function isRegression({ change }: { change?: Change | undefined }): boolean {
  return change === "new" || change === "worse";
}

/** In the order given. */
export function judgeFamilies(lineages: readonly Lineage[]): ComparedFinding[] {
  const families = new Map<Lineage, Family>();
  for (const members of groupByAncestors(lineages)) {
    const family = new Family(members);
    for (const member of members) families.set(member, family);
  }
  return lineages.map((lineage) => families.get(lineage)!.judge(lineage));
}

function ancestorsOf({ own, sources }: Lineage): Ancestor[] {
  return own ? [own, ...sources] : sources;
}

function groupByAncestors(lineages: readonly Lineage[]): Set<Lineage[]> {
  const groups = new Set<Lineage[]>();
  const groupsByRule = new Map<Rule, Map<object, Lineage[]>>();
  for (const lineage of lineages) {
    const groupOf = groupsByRule.get(lineage.finding.rule) ?? new Map<object, Lineage[]>();
    groupsByRule.set(lineage.finding.rule, groupOf);
    const related = new Set(ancestorsOf(lineage).map(({ identity }) => groupOf.get(identity) ?? []));
    const joined = [...[...related].flat(), lineage];
    for (const group of related) groups.delete(group);
    groups.add(joined);
    for (const { identity } of joined.flatMap(ancestorsOf)) groupOf.set(identity, joined);
  }
  return groups;
}

class Family {
  private readonly rule: Rule;
  private readonly ancestors: Ancestor[];
  /** The ancestors that were above the threshold. */
  private readonly over: Ancestor[];
  private readonly excess: { before: number; after: number };
  private readonly isOneFunction: boolean;

  constructor(private readonly members: readonly Lineage[]) {
    this.rule = members[0]!.finding.rule;
    const threshold = Math.min(...members.map(({ finding }) => finding.threshold));
    // A member's own entry comes last and wins, since its value allows for lines that did not parse.
    const all = [...members.flatMap(({ sources }) => sources), ...members.flatMap(({ own }) => own ?? [])];
    this.ancestors = [...new Map(all.map((ancestor) => [ancestor.identity, ancestor])).values()];
    this.over = this.ancestors.filter(({ value }) => value !== null && value > threshold);
    this.excess = {
      before: this.total(this.over.map(({ value }) => value! - threshold)),
      after: this.total(members.map(({ finding }) => finding.value - threshold)),
    };
    this.isOneFunction = members.every(({ sources }) => sources.length === 0);
  }

  judge(lineage: Lineage): ComparedFinding {
    const { finding, own, hasMoved, sources } = lineage;
    const compared: ComparedFinding = { ...finding, ...this.changeOf(lineage), significant: false };
    compared.significant = isRegression(compared) && !finding.context && !this.isMinor();
    const others = sources.filter((source) => source.path !== finding.path || source.function !== finding.function);
    const from = own && hasMoved ? [own, ...others] : others;
    if (from.length > 0) compared.from = from.map(originOf);
    if (!this.isOneFunction && this.over.length > 0) compared.excess = this.excess;
    return compared;
  }

  private changeOf({ finding, own, sources }: Lineage): Pick<ComparedFinding, "change" | "before"> {
    const before = own?.value ?? null;
    const alone = changeAlone(finding, before);
    if (this.isOneFunction || !isRegression({ change: alone })) return { change: alone, before };
    if (this.excess.after > this.excess.before) {
      const wasOver = sources.some(({ value }) => (value ?? 0) > finding.threshold);
      return { change: wasOver ? "worse" : alone, before };
    }
    const values = this.over.map(({ value }) => value!);
    return {
      change: this.excess.after < this.excess.before ? "better" : "unchanged",
      before: Math.max(...values) >= finding.value ? Math.max(...values) : this.total(values),
    };
  }

  private isMinor(): boolean {
    // Whoever turns on a rule that counts unwanted things wants to hear of each further one.
    if (!isStandardRule(this.rule)) return false;
    if (isLengthRule(this.rule))
      return this.ancestors.length > 0 && this.linesGained() <= MINOR_GROWTH * this.longest();
    return this.over.length > 0 && this.decisionsGained() <= MINOR_DECISIONS;
  }

  private longest(): number {
    return Math.max(...this.ancestors.map(({ value, testLines = 0 }) => (value ?? 0) - testLines));
  }

  /** Lines of tests do not count. */
  private linesGained(): number {
    const tests = (all: readonly (Lineage | Ancestor)[]): number => sum(all.map(({ testLines = 0 }) => testLines));
    const now = this.members.map(({ finding }) => finding.value);
    const gained =
      this.over.length > 0 ? this.excess.after - this.excess.before : sum(now) - this.longest() - tests(this.ancestors);
    return gained - (tests(this.members) - tests(this.ancestors));
  }

  /** Where decisions are not what the rule counts or are not known, as in an old baseline, each point counts as one. */
  private decisionsGained(): number {
    const points = this.excess.after - this.excess.before;
    const isKnown = this.over.every(({ cyclomatic }) => cyclomatic !== undefined);
    if (!isKnown || this.rule === "cyclomaticComplexity" || this.rule === "parameters") return points;
    const decisions = (all: readonly (Lineage | Ancestor)[]): number =>
      sum(all.map(({ cyclomatic }) => cyclomatic! - 1));
    return decisions(this.members) - decisions(this.over);
  }

  private total(values: readonly number[]): number {
    return NOT_SUMMED.has(this.rule) ? Math.max(0, ...values) : sum(values);
  }
}

function changeAlone({ value, threshold }: Finding, before: number | null): Change {
  if (before === null || before <= threshold) return "new";
  if (value === before) return "unchanged";
  return value > before ? "worse" : "better";
}

function originOf({ path, function: name, line, value }: Ancestor): Origin {
  return { path, function: name, ...(line !== undefined && { line }), value };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
