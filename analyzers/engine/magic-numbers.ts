import type { ClassifiedTree } from "./roles.js";
import type { Unit } from "./unit.js";

const RADIX_ZERO_OR_ONE = /^0[xbo]0*1?(?:[ul]*|n|[iu](?:\d+|size))$/i;
const DECIMAL = /^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i;

function isZeroOrOne(literal: string): boolean {
  const text = literal.replace(/^[-+@]+|[_']/g, "");
  if (/^0[xbo]/i.test(text)) return RADIX_ZERO_OR_ONE.test(text);
  const value = Number(DECIMAL.exec(text)?.[0]);
  return value === 0 || value === 1;
}

/** Numbers in a function count even if it is assigned to a constant. Those in a constant field's initializer do not. */
function isWithinConstant(unit: Unit, innermostConstant = -1): boolean {
  return innermostConstant > (unit.kind === "initializer" ? unit.outer! : unit).node;
}

/** How many numbers each unit holds that are not 0, 1, -1 or part of a constant's declaration. */
export function countMagicNumbers({ tree, roles, marked }: ClassifiedTree, units: readonly Unit[]): Map<Unit, number> {
  const counts = new Map<Unit, number>();
  const constants: number[] = [];
  let unit = units[0]!;
  let next = 1;
  const count = (number: number): void => {
    while (number >= tree.after[unit.node]!) unit = unit.outer!;
    while (number >= tree.after[constants.at(-1) ?? 0]!) constants.pop();
    if (isWithinConstant(unit, constants.at(-1)) || isZeroOrOne(tree.textOf(number))) return;
    counts.set(unit, (counts.get(unit) ?? 0) + 1);
  };
  for (const node of marked) {
    if (units[next]?.node === node) unit = units[next++]!;
    if (roles[node] === "constant") constants.push(node);
    else if (roles[node] === "number") count(node);
  }
  return counts;
}
