// For the build, and for source that runs unbundled.
"use strict";
const { readFileSync } = require("node:fs");

/**
 * @param {string} path - of a file in WebAssembly's text format
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
exports.assemble = async (path) => {
  const module = (await require("wabt")()).parseWat(path, readFileSync(path, "utf8"));
  module.validate();
  return new Uint8Array(module.toBinary({}).buffer);
};
