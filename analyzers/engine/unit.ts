import type { UnitHeader } from "../analyzer.js";
import type { UnitKind } from "../measurement.js";
import type { Role } from "./roles.js";

/** What one node adds to its unit. Structures that add no points (`try`, a block) are listed too. */
export interface Increment {
  node: number;
  role: Role;
  cyclomatic: number;
  cognitive: number;
  /** The cognitive nesting level that it stands at. */
  level: number;
  /** The nesting depth that it reaches; 0 if it does not nest. */
  depth: number;
}

export interface Unit {
  node: number;
  kind: UnitKind;
  header: UnitHeader;
  name: string;
  qualifiedName: string;
  outer: Unit | undefined;
  /** Whether Ruby blocks and trailing closures within it belong to it. */
  ownsBlocks: boolean;
  increments: Increment[];
}

export interface UnitPlace {
  outer: Unit;
  /** The scopes between the outer unit and this one, each with a dot after it. */
  scope: string;
}

/** Keeps names readable, and their total size linear, in deeply nested code. */
const MAX_PREFIX_LENGTH = 200;

export function moduleUnit(): Unit {
  const name = "<module>";
  const header = { parameters: 0 };
  return {
    node: 0,
    kind: "module",
    header,
    name,
    qualifiedName: name,
    outer: undefined,
    ownsBlocks: false,
    increments: [],
  };
}

export function createUnit(node: number, role: Role, header: UnitHeader, place: UnitPlace): Unit {
  const kind = role === "function" || role === "initializer" ? role : "lambda";
  const { outer } = place;
  const name = kind === "initializer" ? "<initializer>" : (header.name ?? "<anonymous>");
  const isNamed = role === "function" || (role === "lambda" && header.name !== undefined);
  const ownsBlocks = isNamed || (kind === "lambda" && outer.ownsBlocks);
  return { node, kind, header, name, qualifiedName: qualify(name, header, place), outer, ownsBlocks, increments: [] };
}

function qualify(name: string, header: UnitHeader, { outer, scope }: UnitPlace): string {
  const owner = header.owner === undefined ? "" : `${header.owner}.`;
  return shorten(enclosingName(outer) + scope + owner) + (header.label ?? name);
}

/** An initializer is left out of the names within it: a lambda in a field is `Cart.onClick`. */
function enclosingName(outer: Unit): string {
  if (outer.kind === "module") return "";
  if (outer.kind === "initializer") return outer.qualifiedName.slice(0, -outer.name.length);
  return `${outer.qualifiedName} > `;
}

export function shorten(prefix: string): string {
  if (prefix.length <= MAX_PREFIX_LENGTH) return prefix;
  const tail = prefix.slice(-MAX_PREFIX_LENGTH);
  return `…${tail.slice(Math.max(0, tail.indexOf(" > "))).toWellFormed()}`;
}
