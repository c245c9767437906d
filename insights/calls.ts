import { isSkipped, type Call, type FunctionMeasurement } from "../analyzers/measurement.js";
import { chooseFunction } from "../findings/explain/choose.js";
import { scanProject, type ScanResult } from "../findings/scan-result.js";
import type { MeasuredFile } from "../findings/summary.js";
import { measureFile } from "../project/measure/measure-file.js";
import type { Project } from "../project/project.js";
import type { ScanOptions } from "../project/scan.js";
import { mappedLanguage } from "../project/selection/language.js";
import { UserError } from "../project/user-error.js";
import { CallIndex, namesOf, type Definition, type IncomingCall } from "./callers.js";
import { append } from "./multimap.js";

export interface FunctionPlace {
  path: string;
  function: string;
  line: number;
  cell?: number | undefined;
}

/** One call of the function. Its `function` is the caller, and its `line` that of the call. */
export interface Caller extends FunctionPlace {
  callee: string;
  /** The call may mean one of the function's `namesakes`. */
  ambiguous: boolean;
}

export interface FunctionCalls extends FunctionPlace {
  /** Each callee once, in the order of its first call. */
  calls: { name: string; callee: string; lines: number[] }[];
  /** Only if they were asked for, and only for a function that has a name. */
  callers?: Caller[];
  namesakes?: FunctionPlace[];
}

/** The JSON of `calls`. */
export interface CallListing {
  schemaVersion: 1;
  path: string;
  language: string;
  status: MeasuredFile["status"];
  functions: FunctionCalls[];
}

export interface CallOptions extends ScanOptions {
  /** A function's name or line; by default, every function. */
  selector?: string | undefined;
  callers?: boolean | undefined;
}

const TOP_LEVEL = "<module>";

/** `searched` is the scan in which callers were looked for. Throws a `UserError`. */
export async function listCalls(
  project: Project,
  path: string,
  { selector, callers, ...given }: CallOptions = {},
): Promise<{ listing: CallListing; searched: ScanResult | undefined }> {
  const options = { ...given, paths: [], detail: "calls" } as const;
  const outcome = await measureFile(project.root, { path, language: mappedLanguage(project.config, path) }, options);
  if (isSkipped(outcome)) {
    throw new UserError(
      `cannot list the calls of '${path || "."}': ${outcome.skipped}`,
      "name a source file in a supported language",
    );
  }
  const file = { path, ...outcome };
  const chosen =
    selector === undefined ? file.functions : withCallbacks(file, chooseFunction(file.functions, path, selector));
  const searched = callers ? await scanProject(project, options) : undefined;
  const index = searched && new CallIndex([file, ...searched.files.filter((other) => other.path !== path)]);
  const byCaller = new Map<FunctionMeasurement | undefined, Call[]>();
  for (const call of file.calls!) append(byCaller, file.functions[call.caller ?? -1], call);
  const functions = chosen.map((unit) => ({
    ...placeOf({ file, unit }),
    calls: calleesIn(byCaller.get(unit) ?? []),
    ...(index && namesOf({ file, unit }).length > 0 && callersAmong(index.callsTo({ file, unit }))),
  }));
  const topLevel = selector === undefined ? topLevelCalls(path, byCaller.get(undefined) ?? []) : [];
  const { language, status } = file;
  return { listing: { schemaVersion: 1, path, language, status, functions: [...topLevel, ...functions] }, searched };
}

/** The function with those in it, since a reader takes a callback's calls for the function's. */
function withCallbacks({ functions }: MeasuredFile, outer: FunctionMeasurement): FunctionMeasurement[] {
  const isWithin = ({ qualifiedName, cell, line }: FunctionMeasurement): boolean =>
    qualifiedName.startsWith(`${outer.qualifiedName} > `) &&
    cell === outer.cell &&
    outer.line <= line &&
    line <= outer.endLine;
  return [outer, ...functions.filter(isWithin)];
}

function topLevelCalls(path: string, calls: readonly Call[]): FunctionCalls[] {
  const byCell = new Map<number | undefined, Call[]>();
  for (const call of calls) append(byCell, call.cell, call);
  return [...byCell].map(([cell, own]) => ({ path, function: TOP_LEVEL, line: 1, cell, calls: calleesIn(own) }));
}

function placeOf({ file, unit }: Definition): FunctionPlace {
  return { path: file.path, function: unit.qualifiedName, line: unit.line, cell: unit.cell };
}

function calleesIn(calls: readonly Call[]): FunctionCalls["calls"] {
  const byCallee = new Map<string, Call[]>();
  for (const call of calls) append(byCallee, call.callee, call);
  return [...byCallee].map(([callee, own]) => ({
    name: own[0]!.name,
    callee,
    lines: [...new Set(own.map(({ line }) => line))],
  }));
}

function callersAmong(incoming: readonly IncomingCall[]): Pick<FunctionCalls, "callers" | "namesakes"> {
  const callers = incoming.map(({ file, call: { caller = -1, line, cell, callee }, rivals }) => ({
    path: file.path,
    function: file.functions[caller]?.qualifiedName ?? TOP_LEVEL,
    line,
    cell,
    callee,
    ambiguous: rivals.length > 0,
  }));
  const namesakes = new Set<Definition>();
  for (const { rivals } of incoming) for (const rival of rivals) namesakes.add(rival);
  return { callers, namesakes: [...new Map([...namesakes].map((rival) => [rival.unit, placeOf(rival)])).values()] };
}
