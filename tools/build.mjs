// Writes dist/: bundles, grammars, licence notices and the library's types. Plain JavaScript, as is all of build/,
// since the hook launcher runs it.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

if (!existsSync(new URL("../node_modules/esbuild", import.meta.url))) {
  // For a global install from git, npm runs the build without fetching what it needs.
  const remedy = process.env["npm_config_global"]
    ? 'for a global install, run: npm install --global "./$(npm pack --silent GIT_URL)"'
    : "run: npm ci --include=dev";
  console.error(`complexity-monitor: the build's dependencies are not installed; ${remedy}`);
  process.exit(2);
}

const { buildAll } = await import("./build/dist.mjs");
await buildAll(fileURLToPath(new URL("..", import.meta.url)));
