// For the build, and for source that runs unbundled.
"use strict";
const { readFileSync } = require("node:fs");
const { join } = require("node:path");

/** What makes up the module that runs beside tree-sitter. */
exports.HELPERS = ["flatten.wat", "traps.wat"].map((name) => join(__dirname, name));

/**
 * @param {string[]} files - the parts of one module, in WebAssembly's text format
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
exports.assemble = async (files) => {
  const source = files.map((file) => readFileSync(file, "utf8")).join("");
  const module = (await require("wabt")()).parseWat(files.join(), source);
  module.validate();
  return new Uint8Array(module.toBinary({}).buffer);
};
