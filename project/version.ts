/** A test keeps this equal to package.json and the plugin manifests. */
export const VERSION = "2.0.0";
