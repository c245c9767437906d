/** Set by the build: a hash of the code that reads and measures a file and of every grammar. */
declare const BUILT_ENGINE_ID: string | undefined;

/** Unbundled source may change at any time, so its results last for one process. */
export const ENGINE_ID = typeof BUILT_ENGINE_ID === "string" ? BUILT_ENGINE_ID : `source-${Math.random()}`;
