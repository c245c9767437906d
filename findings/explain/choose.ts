import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import { nearest } from "../../project/choices.js";
import { UserError } from "../../project/user-error.js";

/** `12`; `12:5`, as editors and compilers write it; `cell 3:12`, as our reports do. */
const LINE = /^(?:cell\s*(?<cell>\d+):)?(?<line>\d+)(?::\d+)?:?$/;
const MAX_LISTED = 6;

/** The one function that a line or a name stands for. Throws a `UserError` that offers others. */
export function chooseFunction(
  functions: readonly FunctionMeasurement[],
  path: string,
  selector: string,
): FunctionMeasurement {
  if (functions.length === 0) throw new UserError(`${path} has no functions`, "name another file");
  const { cell, line } = LINE.exec(selector)?.groups ?? {};
  const inCell = functions.filter((unit) => cell === undefined || unit.cell === Number(cell));
  const found = line === undefined ? named(functions, selector) : around(inCell, Number(line));
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    throw new UserError(
      `'${selector}' fits ${found.length} functions in ${path}`,
      `choose one of ${listed(path, found)}`,
    );
  }
  if (line === undefined)
    throw new UserError(`${path} has no function '${selector}'`, mendForName(functions, path, selector));
  const distance = (unit: FunctionMeasurement): number =>
    Math.max(unit.line - Number(line), Number(line) - unit.endLine);
  const closest = (inCell.length > 0 ? inCell : functions).toSorted((a, b) => distance(a) - distance(b));
  throw new UserError(`no function at ${path}:${selector}`, `the nearest is ${listed(path, closest.slice(0, 1))}`);
}

function listed(path: string, units: readonly FunctionMeasurement[]): string {
  const places = units
    .slice(0, MAX_LISTED)
    .map(
      ({ cell, line, qualifiedName }) =>
        `${path}:${cell === undefined ? "" : `cell${cell}:`}${line} (${qualifiedName})`,
    );
  return places.join(", ") + (units.length > MAX_LISTED ? ", …" : "");
}

function mendForName(functions: readonly FunctionMeasurement[], path: string, name: string): string {
  const guess = nearest(
    dotted(name),
    functions.flatMap((unit) => [unit.qualifiedName, unit.name]),
  );
  return guess ? `did you mean '${guess}'?` : `it has ${listed(path, functions)}`;
}

/** `Cart::total`, `Cart#total`, `Cart->total` and `total()` as we write them. A private `#total` keeps its sign. */
function dotted(name: string): string {
  return name.replace(/::|(?<=\w)(?:#|->|\\)(?=\w)/g, ".").replace(/(?<=\w)\(\)$/, "");
}

/** The best kind of match that there is: the whole name, its end, or the name with more qualifiers than we give it. */
function named(functions: readonly FunctionMeasurement[], typed: string): FunctionMeasurement[] {
  const name = dotted(typed);
  const tests: ((own: string) => boolean)[] = [
    (own) => own === name,
    (own) => own.endsWith(`.${name}`) || own.endsWith(` > ${name}`),
    (own) => own.includes(".") && name.endsWith(`.${own}`),
  ];
  const matches = tests.map((test) => functions.filter(({ qualifiedName }) => test(dotted(qualifiedName))));
  return matches.find((found) => found.length > 0) ?? [];
}

/** In each cell, the innermost function on a line. */
function around(functions: readonly FunctionMeasurement[], line: number): FunctionMeasurement[] {
  const byCell = new Map<number | undefined, FunctionMeasurement>();
  for (const unit of functions.filter((each) => each.line <= line && line <= each.endLine)) {
    const outer = byCell.get(unit.cell);
    if (!outer || !isAside(unit, outer, line)) byCell.set(unit.cell, unit);
  }
  return [...byCell.values()];
}

/** A callback that merely shares the line with the function that is meant. */
function isAside(unit: FunctionMeasurement, outer: FunctionMeasurement, line: number): boolean {
  if (unit.kind !== "lambda" || outer.kind === "module" || unit.cyclomatic > outer.cyclomatic) return false;
  return (
    line === outer.line || line === outer.nestingLine || (unit.name === "<anonymous>" && unit.line === unit.endLine)
  );
}
