// Only the svg format needs it. Only `require` is both lazy and synchronous, hence CommonJS.

/** @returns {typeof import("@dagrejs/dagre")} */
exports.loadDagre = () => require("@dagrejs/dagre");
