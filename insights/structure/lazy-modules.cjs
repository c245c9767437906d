// Packages that only some commands need. Only `require` is both lazy and synchronous, hence CommonJS.

/** @returns {typeof import("enhanced-resolve")} */
exports.loadEnhancedResolve = () => require("enhanced-resolve");

/** @returns {typeof import("graphology")} */
exports.loadGraphology = () => require("graphology");

/** @returns {typeof import("graphology-communities-louvain").default} */
exports.loadLouvain = () => /** @type {never} */ (require("graphology-communities-louvain"));
