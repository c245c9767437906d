// Plain JavaScript, since both the build and source that runs unbundled need it.
"use strict";
const { readFileSync } = require("node:fs");
const { join } = require("node:path");

/**
 * Turns flatten.wat, which is in WebAssembly's text format, into a module.
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
exports.assembleFlatten = async () => {
  const path = join(__dirname, "flatten.wat");
  const module = (await require("wabt")()).parseWat(path, readFileSync(path, "utf8"));
  module.validate();
  return new Uint8Array(module.toBinary({}).buffer);
};
