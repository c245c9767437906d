import type { Command } from "commander";
import { importGraph } from "../../insights/structure/graph.js";
import { renderDot, renderMermaid, renderSvg } from "../../reports/graph-drawings.js";
import { renderGraph } from "../../reports/graph-text.js";
import { renderJson } from "../../reports/json.js";
import { count } from "../../reports/wording.js";
import {
  addOutputOptions,
  addProjectOptions,
  examples,
  wholeNumber,
  type OutputOptions,
  type ProjectOptions,
} from "../options.js";
import { emit, note, terminalFor } from "../output.js";
import { openProject } from "../project.js";

const RENDERERS = { json: renderJson, dot: renderDot, mermaid: renderMermaid, svg: renderSvg };

interface Options extends ProjectOptions, OutputOptions {
  format: "text" | keyof typeof RENDERERS;
  depth?: number;
  since?: string;
  maxCycles?: number;
  top: number;
}

export function define(command: Command): void {
  command
    .argument("[paths...]", "files and folders to show (default: the whole project)")
    .option(
      "--depth <N>",
      "show folders, N levels below the project root, in place of files",
      wholeNumber("--depth", 1),
    )
    .option("--since <ref>", "list only the cycles made since the merge base with this ref, and exit 1 if there is one")
    .option("--max-cycles <N>", "exit 1 if there are more cycles than N; 0 allows none", wholeNumber("--max-cycles", 0))
    .option("--top <N>", "how many rows and cycles the text lists", wholeNumber("--top", 1), 20);
  addOutputOptions(command, ["text", ...Object.keys(RENDERERS)]);
  const help = examples(
    "graph",
    "graph --depth 2 --format svg --output imports.svg",
    "graph --since main",
    "graph --max-cycles 0",
  );
  addProjectOptions(command).addHelpText("after", help).action(graph);
}

async function graph(paths: string[], options: Options): Promise<void> {
  const { format, depth, since, top, maxCycles = since === undefined ? undefined : 0 } = options;
  const { project, scanOptions } = openProject(paths, options, { isGate: maxCycles !== undefined });
  const result = await importGraph(project, { ...scanOptions, depth, since });
  emit(format === "text" ? renderGraph(result, top, terminalFor(options)) : RENDERERS[format](result), options);
  if (result.nodes.length === 0)
    note("nothing to measure: no file there is in a supported language and selected by the config");
  if (result.cycles.length <= (maxCycles ?? Infinity)) return;
  if (options.maxCycles !== undefined)
    note(`${count(result.cycles.length, "cycle")}, and --max-cycles is ${maxCycles}`);
  process.exitCode = 1;
}
