import type { Edit, Node } from "jsonc-parser";
import { loadJsoncParser } from "../lazy-modules.cjs";
import { VERSION } from "../version.js";
import { EXTENSIONS_OF_2_0_0, isListOf, LEGACY_EXTENSIONS } from "./legacy.js";
import { defaultConfig } from "./schema.js";
import { parseJsoncTree } from "./jsonc.js";
import { newConfigFile } from "./written.js";

interface Layout {
  text: string;
  lineEnd: string;
  indent: string;
}

/** A key and its value, or a list's entry. */
type Member = [key: string | undefined, value: unknown];

/**
 * An older config with the missing keys and our version, or `undefined` if it is not a JSON object. Apart from the
 * version, text is only ever inserted, so nothing that the user wrote can be lost.
 */
export function upgradeText(text: string): string | undefined {
  const parsed = parseJsoncTree(text);
  if (!("tree" in parsed) || parsed.tree.type !== "object") return undefined;
  const { applyEdits, getNodeValue } = loadJsoncParser();
  const { tree } = parsed;
  const layout = { text, lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? "\n", indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  " };
  const defaults = defaultConfig();
  // A file with these lists becomes one as 2.0.0 wrote them, in which an unchanged `feedback` hides no personal choice.
  const hasLists = valueOf(tree, "excludeDirs") && valueOf(tree, "includeExtensions");
  const edits = [
    ...addMissing(layout, tree, { ...(hasLists && { feedback: defaults.feedback }), ...newConfigFile() }, 0),
    ...addMissing(layout, valueOf(tree, "thresholds"), defaults.thresholds, 1),
    ...addMissing(layout, valueOf(tree, "severityLevels"), defaults.severityLevels, 1),
  ];
  const extensions = valueOf(tree, "includeExtensions");
  if (extensions && isListOf(LEGACY_EXTENSIONS, getNodeValue(extensions))) {
    // That list stands for the default of whichever release reads it.
    const added = EXTENSIONS_OF_2_0_0.filter((extension) => !LEGACY_EXTENSIONS.includes(extension));
    edits.push(
      ...append(
        layout,
        extensions,
        added.map((extension) => [undefined, extension]),
        1,
      ),
    );
  }
  const version = valueOf(tree, "_pluginVersion");
  if (version) edits.push({ offset: version.offset, length: version.length, content: JSON.stringify(VERSION) });
  return applyEdits(text, edits);
}

/** Of a repeated key the last one counts, as in JSON.parse. */
function valueOf(object: Node, key: string): Node | undefined {
  return object.children?.findLast((property) => property.children?.[0]?.value === key)?.children?.[1];
}

function addMissing(layout: Layout, object: Node | undefined, defaults: object, depth: number): Edit[] {
  if (object?.type !== "object") return [];
  const has = (key: string): boolean => valueOf(object, key) !== undefined;
  const missing = Object.entries(defaults).filter(
    ([key]) => !has(key) && !(key === "complexity" && has("cyclomaticComplexity")),
  );
  return missing.length > 0 ? append(layout, object, missing, depth) : [];
}

/** Adds members after the container's last comment, so that each comment stays beside what it describes. */
function append(layout: Layout, container: Node, members: Member[], depth: number): Edit[] {
  const { text, lineEnd, indent } = layout;
  const last = container.children?.at(-1);
  const start = last ? last.offset + last.length : container.offset + 1;
  const close = container.offset + container.length - 1;
  const tail = text.slice(start, close);
  const multiline = !last || /[\r\n]/.test(text.slice(container.offset, close));
  const separator = multiline ? lineEnd + indent.repeat(depth + 1) : " ";
  const added = members.map((member) => separator + memberText(member, multiline ? indent : "", separator)).join(",");
  const closing = last || /[\r\n]/.test(tail) ? "" : lineEnd + indent.repeat(depth);
  const hasComma = tail.replace(/\/\/[^\r\n]*|\/\*[^]*?\*\//g, "").includes(",");
  const kept = tail.replace(/[ \t\r\n]+$/, "");
  const content = hasComma ? `${kept}${added},` : `${last ? "," : ""}${kept}${added}`;
  return [{ offset: start, length: kept.length, content: content + closing }];
}

function memberText([key, value]: Member, indent: string, separator: string): string {
  const json = JSON.stringify(value, null, indent).replaceAll("\n", separator);
  return key === undefined ? json : `"${key}": ${json}`;
}
