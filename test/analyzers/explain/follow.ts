// Does to a program what a suggestion's sentence says, as a reader would: it knows nothing of how that was computed.
import type { Suggestion, SuggestionKind } from "../../../analyzers/explain/explain.js";
import type { Printer } from "./printer.js";
import type { Branch, Condition, If, Operation, Signal, Statement, Switch } from "./program.js";

const CALL: Statement = { type: "call", id: 9999 };
const checkFor = (signal: Signal): Statement => ({
  type: "if",
  branches: [{ condition: { test: 9999 }, body: [{ type: signal }] }],
});

function locate(printed: Printer, line: number) {
  const startsThere = (statement: Statement) => printed.places.get(statement)!.line === line;
  const list = printed.lists.find((statements) => statements.some(startsThere));
  if (!list) throw new Error(`no statement begins at line ${line}`);
  const at = list.findIndex(startsThere);
  return { list, at, statement: list[at] as If };
}

function linesNamed(message: string) {
  return [...message.matchAll(/\d+/g)].map(Number);
}

/** A jump that the sentence does not provide for fails the run. */
function moved(body: Statement[], message: string): Statement {
  const checked = [...message.matchAll(/`(return|break|continue)`/g)].map(([, signal]) => signal as Signal);
  const outcome = (signal?: Signal) => {
    if (message.includes("return its result") && (signal ?? "return") === "return") return "return";
    if (signal === "continue" && message.includes("next round")) return undefined;
    if (signal === "break" && message.includes("break after the call")) return undefined;
    if (signal && !checked.includes(signal)) throw new Error(`a ${signal} escapes: ${message}`);
    return signal;
  };
  return { type: "moved", body, outcome, call: [CALL, ...checked.map(checkFor)] };
}

function extract(printed: Printer, { line, endLine, message }: Suggestion) {
  const { list, at } = locate(printed, line);
  const last = list.findIndex((statement) => printed.places.get(statement)!.endLine === endLine);
  if (last < at) throw new Error(`no statement of that block ends at line ${endLine}`);
  list.splice(at, last - at + 1, moved(list.slice(at, last + 1), message));
}

function earlyExit(message: string): Statement[] {
  if (message.includes("continue the loop")) return [{ type: "continue" }];
  return message.includes("return early") ? [{ type: "return" }] : [];
}

function invert(printed: Printer, { message }: Suggestion) {
  for (const line of linesNamed(message).reverse()) {
    const { list, at, statement } = locate(printed, line);
    const [{ condition, body }] = statement.branches as [Branch];
    const first = message.includes("statement after it") ? list.splice(at + 1) : (statement.otherwise ?? []);
    const guard = { condition: { not: condition }, body: [...first, ...earlyExit(message)] };
    list.splice(at, 1, { type: "if", branches: [guard] }, ...body);
    for (const each of list) if (!printed.places.has(each)) printed.places.set(each, { line: 0, endLine: 0 });
  }
}

function dropElse(printed: Printer, { line, message }: Suggestion) {
  const { list, at, statement } = locate(printed, line);
  statement.branches[0]!.body.push(...earlyExit(message));
  list.splice(at + 1, 0, ...statement.otherwise!);
  statement.otherwise = undefined;
}

function merge(printed: Printer, { message }: Suggestion) {
  const ifs = linesNamed(message).map((line) => locate(printed, line).statement);
  const terms = ifs.map(({ branches }) => branches[0]!.condition);
  ifs[0]!.branches = [{ condition: { operator: "and", terms }, body: ifs.at(-1)!.branches[0]!.body }];
}

function lookUp(printed: Printer, { line }: Suggestion) {
  const { list, at, statement } = locate(printed, line);
  list[at] = { type: "moved", body: [statement], outcome: (signal) => signal, call: [CALL, checkFor("return"), CALL] };
}

function split(printed: Printer, { line, message }: Suggestion) {
  const branchesOf = (statement: Statement) => (statement as If).branches ?? (statement as Switch).cases ?? [];
  const startsThere = (branch: Branch) => printed.places.get(branch)!.line === line;
  const statement = printed.lists.flat().find((each) => branchesOf(each).some(startsThere)) as If | Switch;
  const branches = branchesOf(statement).splice(branchesOf(statement).findIndex(startsThere));
  statement.otherwise = [moved([{ type: "if", branches, otherwise: statement.otherwise }], message)];
}

function countTests(condition: Condition): number {
  return "terms" in condition ? condition.terms.reduce((sum, term) => sum + countTests(term), 0) : 1;
}

function operationsIn(condition: Condition): Operation[] {
  return "terms" in condition ? [condition, ...condition.terms.flatMap(operationsIn)] : [];
}

/** The predicate prints as one test and runs as the terms that it stands for. */
function namePredicate(printed: Printer, { line, message }: Suggestion) {
  const [, first, all] = /(?:first (\d+) of the )?(\d+) (?:bracketed )?conditions/.exec(message)!;
  const [branch] = [...printed.places].find(([part, place]) => "condition" in part && place.line === line)!;
  const fitting = operationsIn((branch as Branch).condition).filter((each) => countTests(each) === Number(all));
  if (fitting.length !== 1) return "ambiguous";
  const { operator, terms } = fitting[0]!;
  const taken = terms.findIndex(
    (_, at) => countTests({ operator, terms: terms.slice(0, at + 1) }) === Number(first ?? all),
  );
  if (taken < 0) throw new Error(`the cut is inside parentheses: ${message}`);
  const predicate = { test: 9999, standsFor: { operator, terms: terms.slice(0, taken + 1) } };
  terms.splice(0, taken + 1, predicate);
  return undefined;
}

export const FOLLOW: Partial<Record<SuggestionKind, (printed: Printer, suggestion: Suggestion) => unknown>> = {
  "extract-function": extract,
  "guard-clause": invert,
  "drop-else": dropElse,
  "merge-ifs": merge,
  "lookup-table": lookUp,
  "split-branches": split,
  "extract-condition": namePredicate,
};
