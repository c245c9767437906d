import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { CLI } from "../../cli/run-cli.js";
import { folderWith } from "../../project/files/temporary-folder.js";

const NO_COMPILER = `const { imports } = WebAssembly.Module;
WebAssembly.Module = Object.assign(function () { throw new Error("a module was compiled"); }, { imports });`;

/** A script to preload, after which only saved machine code runs. */
export function withoutCompiler() {
  return join(folderWith({ "no-compiler.cjs": NO_COMPILER }), "no-compiler.cjs");
}

export function copyOfDist({ withCodeCache }: { withCodeCache: boolean }) {
  const dist = join(folderWith(), "dist");
  cpSync(dirname(CLI), dist, { recursive: true, filter: (path) => withCodeCache || !path.endsWith("code-cache") });
  return dist;
}
