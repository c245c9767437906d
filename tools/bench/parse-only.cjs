// Reads and parses a folder's files on every core, with web-tree-sitter as it comes.
const { readdirSync, readFileSync, statSync } = require("node:fs");
const { availableParallelism } = require("node:os");
const { join } = require("node:path");
const { setFlagsFromString } = require("node:v8");
const { Worker, isMainThread, workerData } = require("node:worker_threads");
const { Language, Parser } = require("web-tree-sitter");

/** @param {{ files: string[], counters: Int32Array }} work - the counters are: next file, files parsed */
async function parseAll({ files, counters }) {
  setFlagsFromString("--liftoff-only");
  await Parser.init();
  const grammar = readFileSync(require.resolve("@repomix/tree-sitter-wasms/out/tree-sitter-javascript.wasm"));
  const parser = new Parser().setLanguage(await Language.load(grammar));
  for (let file = files[Atomics.add(counters, 0, 1)]; file; file = files[Atomics.add(counters, 0, 1)]) {
    const tree = parser.parse(readFileSync(file, "utf8"));
    if (tree?.rootNode.type === "program") Atomics.add(counters, 1, 1);
    tree?.delete();
  }
}

function start() {
  const names = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
  const sized = names.map((name) => ({ path: join("src", name), size: statSync(join("src", name)).size }));
  const files = sized.sort((a, b) => b.size - a.size).map(({ path }) => path);
  const work = { files, counters: new Int32Array(new SharedArrayBuffer(8)) };
  // No more threads than a scan uses.
  for (let thread = 1; thread < Math.min(availableParallelism(), 4); thread++)
    new Worker(__filename, { workerData: work });
  process.on("exit", () => console.log(work.counters[1]));
  return work;
}

void parseAll(isMainThread ? start() : workerData);
