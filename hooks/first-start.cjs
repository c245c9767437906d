// Claude Code installs a plugin from git without building it, so the first script to run does that.
"use strict";
const { accessSync, constants, existsSync, mkdirSync, readFileSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");

const ROOT = dirname(__dirname);
const SESSION_START = "init-config";

/**
 * For a bundle that did not load: it is missing, was finished a moment later, or is damaged and fails again here.
 * Standard input and output are left to the script.
 * @param {string | undefined} script
 * @param {string} bundle
 * @returns {Promise<void>}
 */
exports.buildAndRun = async (script, bundle) => {
  try {
    if (!existsSync(bundle)) await (await import("../tools/build/dist.mjs")).buildIfMissing(ROOT);
    require(bundle);
  } catch (error) {
    fail(script, `complexity-monitor: ${causeAndFix(error)}`);
  }
};

/**
 * @param {string | undefined} script
 * @param {string} message
 * @returns {void}
 */
function fail(script, message) {
  if (script === "cli" || script === undefined) {
    console.error(script ? message : "usage: node launch.cjs <script> [arguments]");
    process.exitCode = 2;
    return;
  }
  process.on("uncaughtException", () => process.exit(0));
  if (script === SESSION_START && isNews(message)) console.log(JSON.stringify({ systemMessage: message }));
  // A hook that leaves its input unread breaks the client's pipe.
  if (!process.stdin.isTTY) process.stdin.resume();
}

/**
 * @param {unknown} error
 * @returns {string} one line
 */
function causeAndFix(error) {
  const cause = (error instanceof Error ? error.message : String(error)).split("\n", 2).join(" ").slice(0, 200);
  if (Number.parseInt(process.versions.node) < 20) return `needs Node 20 or later, but this is ${process.version}`;
  if (!existsSync(join(ROOT, "package-lock.json"))) return `cannot start (${cause}); install it again`;
  const folder = process.platform === "win32" ? `"${ROOT}"` : `'${ROOT.replace(/'/g, "'\\''")}'`;
  const install = `npm ci --include=dev --ignore-scripts --prefix ${folder}`;
  const build = `${install} && npm run build --prefix ${folder}`;
  if (isReadOnly(ROOT)) {
    return `cannot build itself in a read-only folder; install the tarball, which is built, or run as the folder's owner: ${build}`;
  }
  return existsSync(join(ROOT, "node_modules"))
    ? `cannot start (${cause}); run: ${build}`
    : `its dependencies are not installed; run: ${install}`;
}

/**
 * @param {string} folder
 * @returns {boolean}
 */
function isReadOnly(folder) {
  try {
    accessSync(folder, constants.W_OK);
    return false;
  } catch {
    return true;
  }
}

/**
 * Remembers the message. Numbers are left out, since a cause may name a process id.
 * @param {string} message
 * @returns {boolean}
 */
function isNews(message) {
  const data = process.env["CLAUDE_PLUGIN_DATA"];
  const path = data ? join(data, "launch-notice") : join(ROOT, "dist.notice");
  const identity = `${ROOT}\n${message.replace(/\d+/g, "")}`;
  try {
    if (existsSync(path) && readFileSync(path, "utf8") === identity) return false;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(path, identity);
  } catch {
    // Better said at every start than never.
  }
  return true;
}
