// Modules that cost milliseconds to load and that most hook runs never use. Only `require` is both lazy and
// synchronous, hence CommonJS.

/** @returns {typeof import("node:child_process")} */
exports.loadChildProcess = () => require("node:child_process");

/** @returns {typeof import("picomatch")} */
exports.loadPicomatch = () => require("picomatch");

/** @returns {typeof import("ignore")} */
exports.loadIgnore = () => require("ignore");

/** @returns {typeof import("node:worker_threads")} */
exports.loadWorkerThreads = () => require("node:worker_threads");

/** @returns {typeof import("jsonc-parser")} */
exports.loadJsoncParser = () => require("jsonc-parser");

/** @returns {typeof import("node:os")} */
exports.loadOs = () => require("node:os");

/** @returns {typeof import("node:crypto")} */
exports.loadCrypto = () => require("node:crypto");
