import type { Command } from "commander";
import { isFile } from "../../findings/explain/explain-file.js";
import { splitTarget } from "../../findings/explain/target.js";
import { listCalls } from "../../insights/calls.js";
import { renderCalls } from "../../reports/calls-text.js";
import { gapsIn } from "../../reports/gaps.js";
import { renderJson } from "../../reports/json.js";
import { count } from "../../reports/wording.js";
import { addOutputOptions, addProjectOptions, examples, type OutputOptions, type ProjectOptions } from "../options.js";
import { emit, note, terminalFor } from "../output.js";
import { openProject } from "../project.js";

interface Options extends ProjectOptions, OutputOptions {
  format: "text" | "json";
  callers?: true;
}

const EXAMPLES = examples(
  "calls src/cart.ts",
  "calls src/cart.ts:Cart.total --callers",
  "calls src/cart.ts:checkout --format json",
);

export function define(command: Command): void {
  command
    .argument("<target>", "FILE, FILE:LINE or FILE:NAME; in a notebook, FILE:cell3:LINE")
    .option("--callers", "also list the calls in the project that name each function");
  addOutputOptions(command, ["text", "json"]);
  addProjectOptions(command).addHelpText("after", EXAMPLES).action(calls);
}

async function calls(target: string, options: Options): Promise<void> {
  const { file, selector } = splitTarget(target, isFile);
  const { project, paths, scanOptions } = openProject([file], options);
  const { listing, searched } = await listCalls(project, paths[0]!, {
    ...scanOptions,
    selector,
    callers: options.callers,
  });
  emit(options.format === "json" ? renderJson(listing) : renderCalls(listing, terminalFor(options)), options);
  if (listing.status === "partial") note(`${listing.path}: partly parsed, so calls may be missing`);
  const gaps = searched ? gapsIn(searched).length : 0;
  if (gaps > 0)
    note(`callers may be missing from ${count(gaps, "file")} that could not be read or fully parsed; scan names them`);
}
