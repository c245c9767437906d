// A copied class may have no method that is large enough to count as a clone. So the methods of a class are also
// compared as a sequence, in which each method stands as one statement.
import type { ScoredSection } from "../../analyzers/engine/section.js";
import type { Unit } from "../../analyzers/engine/unit.js";
import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import type { SyntaxNode } from "../../analyzers/parser/node.js";
import type { Digest } from "./digest.js";
import type { Owner, Statement } from "./fingerprint.js";
import { isExcepted, type List } from "./lists.js";

/** What a method's name and braces add to the size of its statements. */
const BULK_OF_A_METHOD = 4;
/** `return this.size;` and `self.size = size` are such statements, and so is one that only returns a literal. */
const ONLY_NAMES = /^[\p{L}\p{N}\s_$@.;:=>{}-]*$/u;
const TOKENS_OF_A_CONSTANT = 2;

export interface Methods {
  /** The class. */
  owner: Owner;
  statements: Statement[];
}

/** The methods that follow each other in one class. Go's and C++'s need not stand inside it. */
export function methodsOf({ listed }: ScoredSection, lists: readonly List[], digest: Digest): Methods[] {
  const bodies = new Map(lists.filter(({ isBody }) => isBody).map(({ unit, nodes }) => [unit, nodes]));
  const all: Methods[] = [];
  /** By the function around the class, so that what is nested in a method does not end the class. */
  const open = new Map<Unit | undefined, Methods>();
  for (const [unit, method] of listed) {
    if (unit.kind !== "function" && unit.header.name === undefined) continue;
    const className = /^(.+)\.$/s.exec(method.qualifiedName.slice(0, -method.name.length))?.[1];
    if (className === undefined || isExcepted(method)) {
      open.delete(unit.outer);
      continue;
    }
    if (open.get(unit.outer)?.owner.qualifiedName !== className) {
      const { line, endLine, test } = method;
      all.push({ owner: { qualifiedName: className, line, endLine, test }, statements: [] });
      open.set(unit.outer, all.at(-1)!);
    }
    open.get(unit.outer)!.statements.push(asStatement(unit, method, bodies.get(unit) ?? [], digest));
  }
  return all.filter(({ statements }) => statements.length > 1);
}

/** Getters, setters and constructors that only assign weigh nothing: they are alike in any two classes. */
function asStatement(unit: Unit, method: FunctionMeasurement, body: readonly SyntaxNode[], digest: Digest): Statement {
  const work = body.filter((node) => digest.tokens[node.index]! > TOKENS_OF_A_CONSTANT && !ONLY_NAMES.test(node.text));
  const total = (measure: Int32Array): number => work.reduce((sum, { index }) => sum + measure[index]!, 0);
  const header = work.length > 0 ? BULK_OF_A_METHOD : 0;
  return {
    ...digest.statementAt(unit.node),
    bulk: header + total(digest.bulk),
    variety: header + total(digest.variety),
    logic: total(digest.logic),
    line: method.line,
    endLine: method.endLine,
  };
}
