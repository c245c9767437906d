// Prints the figures of docs/evidence.md. Name parts to run only those: npm run bench -- scan stop
import { availableParallelism, cpus } from "node:os";
import { clientRows } from "./client-delay.js";
import { historyRows } from "./history.js";
import { idleRows, stopRows } from "./hooks.js";
import { mcpRows } from "./mcp.js";
import { scanRows } from "./scans.js";
import { structureRows } from "./structure.js";
import type { Row } from "./timing.js";
import { waitingRows } from "./waiting.js";

const PARTS: Record<string, () => Row[] | Promise<Row[]>> = {
  client: clientRows,
  waiting: waitingRows,
  idle: idleRows,
  stop: stopRows,
  scan: scanRows,
  structure: structureRows,
  history: historyRows,
  mcp: mcpRows,
};

function render({ work, figures, value, unit, target }: Row): string {
  const isMet = unit === "× faster" ? value >= target : value <= target;
  const goal = `${unit === "× faster" ? "≥" : "≤"} ${target}${isMet ? "" : " **missed**"}`;
  return `| ${work} | ${figures} | ${value.toFixed(unit === " MB" ? 0 : 2)}${unit} | ${goal} |`;
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`there is no part '${unknown}'; choose from ${Object.keys(PARTS).join(", ")}`);
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log("| work | ours / reference | result | target |\n|---|---|---|---|");
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  for (const row of await PARTS[name]!()) console.log(render(row));
}
