// Packs dist/ as a Claude Desktop extension: npm run bundle [-- FILE]
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";
import { TOOLS } from "../mcp/server.js";
import metadata from "../package.json" with { type: "json" };

const CHECKOUT = fileURLToPath(new URL("..", import.meta.url));
const { name, version, author, license, keywords, engines } = metadata;

const MANIFEST = {
  manifest_version: "0.3",
  name,
  version,
  description: "Answers questions about the complexity of one project's code. Read-only.",
  author: { name: author },
  license,
  keywords,
  server: {
    type: "node",
    entry_point: "dist/cli.cjs",
    mcp_config: { command: "node", args: ["${__dirname}/dist/cli.cjs", "mcp", "--root", "${user_config.root}"] },
  },
  user_config: {
    root: { type: "directory", title: "Project folder", description: "The code to measure.", required: true },
  },
  tools: TOOLS.map((tool) => ({ name: tool.name, description: tool.description })),
  compatibility: { platforms: ["darwin", "win32", "linux"], runtimes: { node: engines.node } },
};

const built = readdirSync(join(CHECKOUT, "dist"), { recursive: true, encoding: "utf8" })
  .map((path) => `dist/${path.replaceAll(sep, "/")}`)
  .filter((path) => !path.startsWith("dist/types/") && statSync(join(CHECKOUT, path)).isFile());

// Files alone: the unpacker fails on an entry for a folder.
const entries = {
  "manifest.json": Buffer.from(`${JSON.stringify(MANIFEST, null, 2)}\n`),
  ...Object.fromEntries(["LICENSE", ...built].map((path) => [path, readFileSync(join(CHECKOUT, path))])),
};

const output = resolve(process.argv[2] ?? `${name}-${version}.mcpb`);
writeFileSync(output, zipSync(entries));
console.log(output);
