import { spawn } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { setFlagsFromString } from "node:v8";
import start from "./start.cjs";

/**
 * Saves the bytecode of every bundle in the folder.
 * @param {string} folder
 * @returns {void}
 */
export function writeCodeCache(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".cjs"));
  // Every function, not only the top level. V8 checks that the flags are those of the run, so they are set back.
  setFlagsFromString("--no-lazy");
  const scripts = new Map(names.map((name) => [name, start.compile(folder, name)]));
  setFlagsFromString("--lazy");
  mkdirSync(join(folder, start.CODE_CACHE), { recursive: true });
  for (const [name, script] of scripts) writeFileSync(join(folder, start.CODE_CACHE, name), script.createCachedData());
}

/**
 * Saves the machine code of every WebAssembly module. What this fails to save is compiled when it is used.
 * @param {string} folder
 * @param {{ detached: boolean }} options - if so, it goes on after this process, which does not wait
 * @returns {Promise<unknown>}
 */
export function writeMachineCode(folder, { detached }) {
  const options = { detached, stdio: /** @type {const} */ ("ignore"), cwd: parse(folder).root, windowsHide: true };
  const child = spawn(process.execPath, [join(folder, "save-machine-code.cjs")], options);
  if (detached) child.unref();
  return new Promise((resolve) => child.on("error", resolve).on(detached ? "spawn" : "exit", resolve));
}

/**
 * Writes `<program>.cjs`, which starts `<program>.main.cjs`.
 * @param {string} folder
 * @param {string} program
 * @returns {void}
 */
export function writeStarter(folder, program) {
  const loader = readFileSync(new URL("start.cjs", import.meta.url), "utf8");
  const source = `#!/usr/bin/env node\n${loader}start("${program}");\n`;
  writeFileSync(join(folder, `${program}.cjs`), source, { mode: 0o755 });
}
