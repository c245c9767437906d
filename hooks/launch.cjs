// `node launch.cjs <script> [arguments]` runs dist/<script>.cjs. Every hook starts here, so all that a built plugin
// does not need is in first-start.cjs.
"use strict";
const [script] = process.argv.splice(2, 1);
const bundle = `${__dirname}/../dist/${script}.cjs`;

// From Node 22.8 on, this keeps compiled code in the system's temporary folder, for a quicker start next time.
/** @type {{ enableCompileCache?: () => void }} */ (require("node:module")).enableCompileCache?.();

try {
  require(bundle);
} catch {
  void require("./first-start.cjs").buildAndRun(script, bundle);
}
