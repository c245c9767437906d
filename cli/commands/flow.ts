import { extname } from "node:path";
import type { Command } from "commander";
import { isFile } from "../../findings/explain/explain-file.js";
import { splitTarget } from "../../findings/explain/target.js";
import { functionFlow } from "../../findings/flow/function-flow.js";
import { renderFlowDot, renderFlowMermaid, renderFlowSvg } from "../../reports/flow/flow-formats.js";
import { renderJson } from "../../reports/json.js";
import { addOutputOptions, addProjectOptions, examples, type OutputOptions, type ProjectOptions } from "../options.js";
import { emit, note } from "../output.js";
import { openProject } from "../project.js";

const RENDERERS = { svg: renderFlowSvg, dot: renderFlowDot, mermaid: renderFlowMermaid, json: renderJson };
type Format = keyof typeof RENDERERS;

const BY_EXTENSION: Partial<Record<string, Format>> = {
  ".dot": "dot",
  ".gv": "dot",
  ".mmd": "mermaid",
  ".json": "json",
};

interface Options extends ProjectOptions, OutputOptions {
  format: Format;
}

export function define(command: Command): void {
  command.argument("<target>", "FILE:NAME or FILE:LINE; a FILE alone stands for its most complex function");
  addOutputOptions(command, Object.keys(RENDERERS));
  const help = examples("flow src/cart.ts:checkout --output checkout.svg", "flow src/cart.ts:Cart.total -f mermaid");
  addProjectOptions(command).addHelpText("after", help).action(flow);
}

async function flow(target: string, options: Options, command: Command): Promise<void> {
  const { file, selector } = splitTarget(target, isFile);
  const { project, paths } = openProject([file], options);
  const result = await functionFlow(project, paths[0]!, selector);
  const isChosen = command.getOptionValueSource("format") !== "default";
  const format = isChosen ? options.format : (BY_EXTENSION[extname(options.output ?? "").toLowerCase()] ?? "svg");
  emit(RENDERERS[format](result), options);
  if (result.partial) note(`some lines of ${result.qualifiedName} could not be parsed, and are not in the graph`);
  if (!isChosen && options.output === undefined && process.stdout.isTTY) {
    note("this is an SVG picture: add --output flow.svg, and open that file in a browser");
  }
}
