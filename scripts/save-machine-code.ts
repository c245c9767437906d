// Run by the build, in a process of its own: what it saves depends on V8's flags.
import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { saveMachineCode } from "../analyzers/parser/machine-code.js";
import { openRuntime } from "../analyzers/parser/runtime.js";
import { openWasm } from "../analyzers/parser/wasm-file.js";
import { builtCode, RUNTIME_WASM, wasmPath } from "../analyzers/parser/wasm-path.js";

const grammars = readdirSync(dirname(wasmPath(RUNTIME_WASM))).filter((name) => name !== basename(RUNTIME_WASM));

saveMachineCode([
  openRuntime(),
  builtCode("helpers")!,
  builtCode("sha256")!,
  ...grammars.map((name) => openWasm(wasmPath(name))),
]);
