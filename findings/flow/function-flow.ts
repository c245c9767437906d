import { join } from "node:path";
import { pathsIn, type FlowGraph } from "../../analyzers/flow/flow-graph.js";
import { drawablesIn, type Drawable } from "../../analyzers/flow/flow.js";
import { isSkipped, Unmeasurable, type FunctionMeasurement } from "../../analyzers/measurement.js";
import { readSource } from "../../project/files/read-source.js";
import type { Project } from "../../project/project.js";
import { mappedLanguage } from "../../project/selection/language.js";
import { UserError } from "../../project/user-error.js";
import { chooseFunction } from "../explain/choose.js";

type Identity = "qualifiedName" | "line" | "endLine" | "cell" | "partial" | "cyclomatic" | "cognitive";

/** The JSON of `flow`. */
export interface FunctionFlow extends Pick<FunctionMeasurement, Identity>, FlowGraph {
  schemaVersion: 1;
  path: string;
  /** Edges − nodes + 2: the cyclomatic score plus the `edges` of all `differences`. */
  paths: number;
}

/**
 * The graph of the function that a line or a name stands for, or else of the file's most complex one. `path` is
 * relative to the root, with `/`. Throws a `UserError`.
 */
export async function functionFlow(project: Project, path: string, selector?: string): Promise<FunctionFlow> {
  const drawables = await drawablesOf(project, path);
  const chosen = choose(drawables, path, selector);
  const { qualifiedName, line, endLine, cell, partial, cyclomatic, cognitive } = chosen.measurement;
  const place = { line, endLine, ...(cell !== undefined && { cell }), ...(partial && { partial }) };
  const graph = graphOf(chosen);
  return { schemaVersion: 1, path, qualifiedName, ...place, cyclomatic, cognitive, paths: pathsIn(graph), ...graph };
}

async function drawablesOf({ root, config }: Project, path: string): Promise<Drawable[]> {
  const cannot = (reason: string): UserError =>
    new UserError(`cannot draw '${path || "."}': ${reason}`, "name a source file in a supported language");
  const source = readSource(join(root, path));
  if (isSkipped(source)) throw cannot(source.skipped);
  return drawablesIn(source.text, path, { language: mappedLanguage(config, path) }).catch((error: unknown) => {
    throw error instanceof Unmeasurable ? cannot(error.message) : error;
  });
}

function choose(drawables: readonly Drawable[], path: string, selector: string | undefined): Drawable {
  if (drawables.length === 0) throw new UserError(`${path} has no functions`, "name another file");
  if (selector === undefined) {
    return drawables.reduce((most, each) => (each.measurement.cyclomatic > most.measurement.cyclomatic ? each : most));
  }
  const functions = drawables.map(({ measurement }) => measurement);
  return drawables[functions.indexOf(chooseFunction(functions, path, selector))]!;
}

function graphOf({ measurement, graph }: Drawable): FlowGraph {
  try {
    return graph();
  } catch (error) {
    if (!(error instanceof Unmeasurable)) throw error;
    throw new UserError(`cannot draw ${measurement.qualifiedName}: ${error.message}`, "use explain to see its points");
  }
}
