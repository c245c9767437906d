import type { Command } from "commander";
import { DEFAULT_TOP, explainFile, isFile } from "../../findings/explain/explain-file.js";
import { splitTarget } from "../../findings/explain/target.js";
import { renderExplanation, renderRemainder } from "../../reports/explain-text.js";
import { renderJson } from "../../reports/json.js";
import {
  addOutputOptions,
  addProjectOptions,
  examples,
  wholeNumber,
  type OutputOptions,
  type ProjectOptions,
} from "../options.js";
import { emit, terminalFor } from "../output.js";
import { openProject } from "../project.js";

interface Options extends ProjectOptions, OutputOptions {
  format: "text" | "json";
  top: number;
}

export function define(command: Command): void {
  command
    .argument("<target>", "FILE, FILE:LINE or FILE:NAME; in a notebook, FILE:cell3:LINE")
    .option(
      "--top <count>",
      "for a file alone, how many of its most complex functions",
      wholeNumber("--top", 1),
      DEFAULT_TOP,
    );
  addOutputOptions(command, ["text", "json"]);
  addProjectOptions(command)
    .addHelpText(
      "after",
      examples("explain src/cart.ts", "explain src/cart.ts:Cart.total", "explain src/cart.ts:checkout --format json"),
    )
    .action(explain);
}

async function explain(target: string, options: Options): Promise<void> {
  const { file, selector } = splitTarget(target, isFile);
  const { project, paths } = openProject([file], options);
  const explanation = await explainFile(project, paths[0]!, { selector, top: options.top });
  if (options.format === "json") return emit(renderJson(explanation), options);
  const remainder = selector === undefined ? renderRemainder(explanation) : "";
  emit(renderExplanation(explanation, terminalFor(options)) + remainder, options);
}
