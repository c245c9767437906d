// `node launch.cjs <script> [arguments]` runs dist/<script>.cjs. Every hook starts here, so all that a built plugin
// does not need is in first-start.cjs.
"use strict";
const { readFileSync } = require("node:fs");
const { compileFunction } = require("node:vm");

const [script] = process.argv.splice(2, 1);
const dist = `${__dirname}/../dist`;
const bundle = `${dist}/${script}.cjs`;

try {
  // Not with `require`, whose search for the file and its package would cost every hook two milliseconds.
  const start = compileFunction(readFileSync(bundle, "utf8"), ["require", "module", "__dirname"], { filename: bundle });
  start(require, {}, dist);
} catch {
  void require("./first-start.cjs").buildAndRun(script, bundle);
}
