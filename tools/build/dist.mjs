import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { assembleFlatten } from "../../analyzers/parser/assemble.cjs";
import { isRunning } from "../../project/files/is-running.js";
import { withLock } from "../../project/state/lock.js";
import { bundle } from "./bundle.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { copyGrammars, engineId } from "./grammars.mjs";
import { writeNotices } from "./notices.mjs";
import { writePage } from "./page.mjs";

/**
 * @param {string} root
 * @returns {Promise<void>}
 */
export function buildAll(root) {
  return withLock(join(root, "dist.lock"), Infinity, () =>
    replaceDist(root, async (staging) => {
      await Promise.all([writeDeclarations(root, join(staging, "types")), writeProgram(root, staging)]);
    }),
  );
}

/**
 * For the launcher: no types, and no work if another hook has just done it.
 * @param {string} root
 * @returns {Promise<void>}
 */
export function buildIfMissing(root) {
  return withLock(join(root, "dist.lock"), Infinity, async () => {
    if (existsSync(join(root, "dist", "cli.cjs"))) return;
    await replaceDist(root, (staging) => writeProgram(root, staging));
  });
}

/**
 * @param {string} root
 * @param {string} folder
 * @returns {Promise<void>}
 */
async function writeProgram(root, folder) {
  const grammars = copyGrammars(root, join(folder, "grammars"));
  writeFileSync(join(folder, "flatten.wasm"), await assembleFlatten());
  const inputs = await bundle(root, folder, engineId(root, join(folder, "grammars")));
  const page = await writePage(root, join(folder, "page.json"));
  writeNotices(root, [...inputs, ...page, ...grammars], join(folder, "THIRD-PARTY-NOTICES.txt"));
}

/**
 * Fills a folder beside dist/ and renames it into place, so that a hook never sees half a build.
 * @param {string} root
 * @param {(staging: string) => Promise<void>} fill
 * @returns {Promise<void>}
 */
async function replaceDist(root, fill) {
  const dist = join(root, "dist");
  const staging = `${dist}.${process.pid}`;
  removeLeftovers(root);
  mkdirSync(staging);
  try {
    await fill(staging);
    if (existsSync(dist)) renameSync(dist, `${staging}.old`);
    renameSync(staging, dist);
  } finally {
    removeLeftovers(root);
  }
}

/**
 * Removes this build's temporary folders, and those of builds that were killed.
 * @param {string} root
 * @returns {void}
 */
function removeLeftovers(root) {
  for (const name of readdirSync(root)) {
    const owner = Number(/^dist\.(\d+)(?:\.old)?$/.exec(name)?.[1]);
    const isLeftover = owner === process.pid || (owner > 0 && !isRunning(owner));
    if (isLeftover) rmSync(join(root, name), { recursive: true, force: true });
  }
}
