// A rule for oxlint that keeps imports pointing one way, between the top folders and between the subfolders of each.
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder may import only from those before it. docs/contributing.md says what each is for. */
const LAYERS = [
  "analyzers",
  "project",
  "findings",
  "insights",
  "monitor",
  "scripts",
  "reports",
  "library",
  "mcp",
  "cli",
];

/**
 * The same order within a layer. A subfolder that is not listed may not import another, nor be imported by one.
 * @type {Record<string, string[]>}
 */
const SUBFOLDERS = {
  analyzers: ["parser", "engine", "recovery", "custom", "structure", "languages", "explain", "flow"],
  project: ["files", "state", "git", "config", "selection", "measure"],
  findings: ["compare", "explain", "flow", "gate", "baseline"],
  insights: ["history", "hotspots", "coverage", "clones", "structure"],
  monitor: ["session", "log", "feedback", "turn"],
  reports: ["formats", "flow", "html"],
};

/**
 * Why one file may not import another; `undefined` if it may. Both paths are from the repository's root.
 * @param {string} from
 * @param {string} to
 * @returns {string | undefined}
 */
export function whyNotImportable(from, to) {
  const [layer = "", folder] = dirname(from).split(/[/\\]/);
  const [otherLayer = "", otherFolder] = dirname(to).split(/[/\\]/);
  if (!LAYERS.includes(layer)) return undefined;
  if (layer !== otherLayer)
    return comesBefore(LAYERS, otherLayer, layer) ? undefined : `${layer}/ may not import from ${otherLayer}/`;
  if (!folder || !otherFolder || folder === otherFolder) return undefined;
  return comesBefore(SUBFOLDERS[layer] ?? [], otherFolder, folder)
    ? undefined
    : `${layer}/${folder}/ may not import from ${layer}/${otherFolder}/`;
}

/**
 * @param {string[]} order
 * @param {string} first
 * @param {string} second
 * @returns {boolean}
 */
function comesBefore(order, first, second) {
  return order.includes(first) && order.indexOf(first) < order.indexOf(second);
}

/** @typedef {{ source?: { value?: unknown } | null }} Import */
/** @typedef {{ filename: string, report: (problem: { node: Import, message: string }) => void }} Context */

/**
 * @param {Context} context
 * @returns {Record<string, (node: Import) => void>}
 */
function create(context) {
  /** @type {(node: Import) => void} */
  const check = (node) => {
    const specifier = node.source?.value;
    if (typeof specifier !== "string" || !specifier.startsWith(".")) return;
    const target = resolve(dirname(context.filename), specifier);
    const reason = whyNotImportable(relative(ROOT, context.filename), relative(ROOT, target));
    if (reason) context.report({ node, message: `${reason}: see tools/lint/layers.mjs` });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportNamedDeclaration: check,
    ExportAllDeclaration: check,
  };
}

export default { meta: { name: "layers" }, rules: { "import-order": { create } } };
