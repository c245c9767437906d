// The build puts a copy of this in each program's place. It loads the program's code, and what that requires from
// dist/, with the bytecode that the build saved: compiling is most of a hook's start-up, and Node 20 caches none.
"use strict";
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

/** Bytecode is only good for the Node that wrote it. With any other, the source is compiled as usual. */
const CODE_CACHE = `code-cache/${process.version}-${process.platform}-${process.arch}`;

/** @type {Map<string, { exports: unknown }>} */
const loaded = new Map();

/**
 * @param {string} folder
 * @param {string} name
 * @param {Buffer} [cachedData]
 * @returns {Script}
 */
function compile(folder, name, cachedData) {
  const filename = `${folder}/${name}`;
  const source = `(function(exports,require,module,__filename,__dirname){${readFileSync(filename, "utf8")}\n})`;
  return new Script(source, { filename, cachedData });
}

/**
 * @param {string} name
 * @returns {Buffer | undefined}
 */
function bytecodeOf(name) {
  try {
    return readFileSync(`${__dirname}/${CODE_CACHE}/${name}`);
  } catch {
    return undefined;
  }
}

/**
 * @param {string} id
 * @returns {unknown}
 */
function load(id) {
  let module = loaded.get(id);
  if (!module && !id.startsWith("./")) loaded.set(id, (module = { exports: require(id) }));
  if (!module) {
    const name = id.slice(2);
    const define = compile(__dirname, name, bytecodeOf(name)).runInThisContext();
    loaded.set(id, (module = { exports: {} }));
    define(module.exports, load, module, `${__dirname}/${name}`, __dirname);
  }
  return module.exports;
}

/**
 * @param {string} program
 * @returns {void}
 */
function start(program) {
  Object.assign(globalThis, { COMPLEXITY_MONITOR_CODE_CACHE: `${__dirname}/${CODE_CACHE}` });
  load(`./${program}.main.cjs`);
}

module.exports = { CODE_CACHE, compile, start };
