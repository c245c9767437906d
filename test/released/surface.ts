// What programs can rely on in a built package, as sorted lines of text. A later release may only add lines.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { tangled } from "./sample-project.js";

/** `project` holds the sample project, and `env` names a state folder of its own. */
export interface Place {
  packageFolder: string;
  project: string;
  env: NodeJS.ProcessEnv;
}

const JSON_RUNS = [
  "scan",
  "scan --top 3 --summary",
  "scan --files --metrics all",
  "check",
  "check --since HEAD",
  "trend --points 2",
  "explain src/worse.js:worse",
  "hotspots --min-shared-commits 2",
  "coverage lcov.info --max-crap 30 --min-coverage 50",
  "clones",
  "clones --since HEAD",
  "doctor broken.js same.js lcov.info",
];

const TOOL_CALLS = {
  summary: {},
  findings: { limit: 2 },
  explain: { target: "src/worse.js:worse" },
  score_snippet: { code: tangled("snippet", 9), language: "javascript" },
  changes: { since: "HEAD" },
  hotspots: {},
  coverage_risk: {},
  clones: {},
};

const USE_LIBRARY = `
const library = require(process.argv[1]);
(async () => {
  const text = (code) => library.analyzeText(code, { filename: "a.js" });
  const [before, after] = [await text(process.argv[2]), await text(process.argv[3])];
  console.log(JSON.stringify({
    exports: Object.fromEntries(Object.entries(library).map(([name, value]) => [name, typeof value])),
    analyzeText: after,
    analyzeFile: await library.analyzeFile("same.js"),
    analyzeProject: await library.analyzeProject("."),
    compare: library.compare(before, after),
  }));
})();`;

export const PARTS = { commands, json, library, mcp, config };

/** Each command with its arguments, flags and formats, as its help lists them. */
async function commands(place: Place) {
  const listed = /^Commands:\n(.*?)\n\n/ms.exec(await cli(place, "--help"))![1]!;
  const lines = [];
  for (const [, name] of listed.matchAll(/^ {2}(?!help)(\w+)/gm)) {
    const help = await cli(place, `${name} --help`);
    const formats = /--format <\w+>\s+([^(]*)\(default/.exec(help)?.[1]!.match(/\w+/g) ?? [];
    const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)].flatMap(([, short, long, value]) =>
      [short, long].filter(Boolean).map((flag) => `${flag}${value ? " VALUE" : ""}`),
    );
    lines.push(name!, ...[...flags, ...formats.map((format) => `--format ${format}`)].map((use) => `${name} ${use}`));
  }
  return sorted(lines);
}

async function json(place: Place) {
  const lines = [];
  for (const run of JSON_RUNS) lines.push(...keysOf(JSON.parse(await cli(place, `${run} --format json`)), `${run}: `));
  return sorted(lines);
}

async function library(place: Place) {
  const manifest = JSON.parse(readFileSync(join(place.packageFolder, "package.json"), "utf8"));
  const declarations = readFileSync(join(place.packageFolder, manifest.types), "utf8");
  const declared = [...declarations.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, names]) =>
    names!.match(/\w+(?=\s*(?:,|$))/g)!.map((name) => `declares ${name}`),
  );
  const texts = [tangled("a", 6) + tangled("gone", 20), tangled("a", 9)];
  const results = JSON.parse(await node(place, ["-e", USE_LIBRARY, place.packageFolder, ...texts]));
  const entries = [...Object.keys(manifest.exports), ...Object.keys(manifest.bin)].map((name) => `entry ${name}`);
  return sorted([...declared, ...entries, ...keysOf(results, "")]);
}

/** The calls give only what the release required, so a newly required argument fails them. */
async function mcp({ packageFolder, project, env }: Place) {
  const client = new Client({ name: "test", version: "1" });
  const args = [join(packageFolder, "dist/cli.cjs"), "mcp", "--root", project];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env: env as any }));
  try {
    const lines = (await client.listTools()).tools.flatMap(({ name, inputSchema, outputSchema }) => [
      ...propertiesOf(inputSchema, `${name} takes `),
      ...propertiesOf(outputSchema, `${name} declares `),
    ]);
    for (const [name, input] of Object.entries(TOOL_CALLS)) {
      const { structuredContent } = await client.callTool({ name, arguments: { ...input, maxCharacters: 100_000 } });
      lines.push(...keysOf(structuredContent, `${name} answers `));
    }
    return sorted(lines);
  } finally {
    await client.close();
  }
}

async function config({ packageFolder }: Place) {
  return sorted(propertiesOf(JSON.parse(readFileSync(join(packageFolder, "config.schema.json"), "utf8")), ""));
}

/** `{ a: [{ b: 1 }] }` gives `.a[].b number`. A null or an empty list promises only that its key is there. */
export function keysOf(value: unknown, path: string): string[] {
  if (value === null || value === undefined) return [path];
  if (Array.isArray(value)) return [path, ...value.flatMap((item) => keysOf(item, `${path}[]`))];
  if (typeof value !== "object") return [path, `${path} ${typeof value}`];
  return [path, ...Object.entries(value).flatMap(([key, item]) => keysOf(item, `${path}.${key}`))];
}

/** The properties of a JSON Schema, and the values of those that list them. */
export function propertiesOf(schema: any, path: string): string[] {
  if (!schema) return [];
  return [
    path,
    ...(schema.enum ?? []).map((value: unknown) => `${path} = ${value}`),
    ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((choice: unknown) => propertiesOf(choice, path)),
    ...propertiesOf(schema.items, `${path}[]`),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => propertiesOf(inner, `${path}.${key}`)),
  ];
}

/** Without a line that a longer one implies: `.a` goes if there is `.a.b` or `.a number`. */
export function shortened(lines: string[]) {
  const implies = (longer: string, line: string) => longer.startsWith(line) && /^[.[ ]/.test(longer.slice(line.length));
  return lines.filter((line) => !lines.some((longer) => implies(longer, line)));
}

function sorted(lines: string[]) {
  return [...new Set(lines)].sort();
}

function cli(place: Place, line: string) {
  return node(place, [join(place.packageFolder, "dist/cli.cjs"), ...line.split(" ")]);
}

/** Exit 1 is a gate that failed, which is a result. */
function node({ project, env }: Place, args: string[]) {
  return new Promise<string>((resolve, reject) => {
    execFile(process.execPath, args, { cwd: project, env, maxBuffer: Infinity }, (error, stdout) =>
      error && (error.code !== 1 || stdout === "") ? reject(error) : resolve(stdout),
    );
  });
}
