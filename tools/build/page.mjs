import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { build } from "esbuild";

/**
 * Writes the script and the styles that every HTML report holds.
 * @param {string} root
 * @param {string} target
 * @returns {Promise<string[]>} the source files that went in
 */
export async function writePage(root, target) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: { script: "reports/html/page/main.ts", styles: "reports/html/page/styles/main.css" },
    outdir: "page",
    bundle: true,
    minify: true,
    format: "iife",
    target: ["chrome123", "firefox120", "safari17.5"],
    banner: { js: d3Notice(root) },
    logLevel: "silent",
    write: false,
    metafile: true,
  });
  const [script = "", styles = ""] = [".js", ".css"].map(
    (extension) => outputFiles.find(({ path }) => path.endsWith(extension))?.text,
  );
  writeFileSync(target, JSON.stringify({ script, styles }));
  return Object.keys(metafile.inputs).map((file) => resolve(root, file));
}

/**
 * d3-hierarchy's licence must be in every copy of its code, and a report is passed on without our notices file.
 * @param {string} root
 * @returns {string}
 */
function d3Notice(root) {
  const entry = createRequire(join(root, "package.json")).resolve("d3-hierarchy");
  return `/*! d3-hierarchy\n${readFileSync(join(entry, "..", "..", "LICENSE"), "utf8")}*/`;
}
