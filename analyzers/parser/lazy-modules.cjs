// Modules that cost a hook time to load, and that it seldom uses. Only `require` is both lazy and synchronous.

/** @returns {typeof import("node:v8")} */
exports.loadV8 = () => require("node:v8");

/** @returns {typeof import("node:module")} */
exports.loadModule = () => require("node:module");
