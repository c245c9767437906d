import type { Extent } from "../engine/extent.js";
import type { ScoredSection } from "../engine/section.js";
import type { Unit } from "../engine/unit.js";
import { booleanChains, type Operator } from "./boolean-chains.js";
import { DataFlow } from "./data-flow.js";
import { FunctionBody } from "./function-body.js";
import { Hazards } from "./hazards.js";
import { findJumps, type Jump } from "./jumps.js";
import { ScoreChanges } from "./score-changes.js";
import type { Scores } from "./suggestion.js";
import { syntaxOf, type Syntax } from "./syntaxes.js";
import { Variables } from "./variables.js";

/** All that is known about the unit for which suggestions are sought. */
export interface Subject {
  code: FunctionBody;
  changes: ScoreChanges;
  jumps: Jump[];
  chains: Map<number, Operator[]>;
  scores: Scores;
  /** The highest scores that a function may have. */
  limits: Scores;
  /** These three are missing for a language that does not describe its variables. */
  syntax: Syntax | undefined;
  hazards: Hazards | undefined;
  /** Also missing for a function that reaches its variables in ways that no name shows. */
  flow: DataFlow | undefined;
  /** Where set, only code on these lines is of interest. */
  lines?: ReadonlySet<number> | undefined;
}

/** A function that holds this many named ones serves as their module: a new function can stand beside them. */
const FUNCTIONS_OF_A_MODULE = 4;

/** Makes the subjects of one section, and does only once what they share. */
export class Subjects {
  private readonly unitAt: Map<number, Unit>;
  private readonly syntax: Syntax | undefined;
  private readonly variables = new Map<Unit, Variables>();
  private readonly namedWithin = new Map<Unit | undefined, number>();

  constructor(
    private readonly section: ScoredSection,
    private readonly extents: ReadonlyMap<Unit, Extent>,
  ) {
    this.unitAt = new Map(section.units.map((unit) => [unit.node, unit]));
    this.syntax = syntaxOf(section.source.language.id);
    for (const { outer } of section.units.filter(({ header }) => header.name !== undefined)) {
      this.namedWithin.set(outer, (this.namedWithin.get(outer) ?? 0) + 1);
    }
  }

  of(unit: Unit, scores: Scores, limits: Scores): Subject {
    const { syntax } = this;
    const code = new FunctionBody(this.section, unit, this.unitAt);
    const hazards = syntax && new Hazards(code, syntax);
    const variables = syntax && this.variablesAround(unit, syntax);
    const isClear = variables && unit.kind !== "initializer" && !hazards!.hidesVariables(variables);
    return {
      code,
      scores,
      limits,
      syntax,
      hazards,
      flow: isClear ? new DataFlow(code, variables, syntax) : undefined,
      changes: new ScoreChanges(code, this.extents),
      jumps: findJumps(code),
      chains: booleanChains(code),
    };
  }

  /** A closure's new function is meant to stand outside the functions around it, so their variables count too. */
  private variablesAround(unit: Unit, syntax: Syntax): Variables {
    let root = unit;
    while (root.outer && this.isLocal(root.outer)) root = root.outer;
    if (!this.variables.has(root)) this.variables.set(root, new Variables(this.section.source, syntax, root));
    return this.variables.get(root)!;
  }

  private isLocal(unit: Unit): boolean {
    const isFunction = unit.kind === "function" || unit.kind === "lambda";
    return isFunction && (this.namedWithin.get(unit) ?? 0) < FUNCTIONS_OF_A_MODULE;
  }
}
