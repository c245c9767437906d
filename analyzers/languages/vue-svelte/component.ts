import type { Container, Section } from "../../analyzer.js";
import { Unmeasurable } from "../../measurement.js";

interface Script {
  start: number;
  end: number;
  dialect: string;
}

// Whatever is left open runs to the end of the text, so that nothing is searched twice.
const COMMENT_OR_TAG = /<!--[^]*?(?:-->|$)|<([a-z][\w:.-]*)((?:=\s*"[^"]*(?:"|$)|=\s*'[^']*(?:'|$)|[^<>])*)>?/gi;
const ATTRIBUTE = /([^\s="']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+)))?/g;
const RAW_TEXT_END: Readonly<Record<string, RegExp>> = { script: /<\/script\s*>/gi, style: /<\/style\s*>/gi };
const DIALECT = /^(?:(?:text|application)\/)?(?:jsx?|tsx?|javascript|typescript|ecmascript|module|babel)$/;

function dialectOf(attributes: string): string {
  const values = new Map<string, string>();
  for (const [, name, double, single, bare] of attributes.matchAll(ATTRIBUTE)) {
    values.set(name!.toLowerCase(), (double ?? single ?? bare ?? "").toLowerCase());
  }
  return values.get("lang") || values.get("type") || "js";
}

/** A tag that is markup starts its line or follows another; elsewhere it is in an expression's string. */
function standsAsMarkup(text: string, tag: number): boolean {
  let before = tag - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  return before < 0 || text[before] === "\n" || text[before] === ">";
}

function findScripts(text: string): Script[] {
  const scripts: Script[] = [];
  const tags = new RegExp(COMMENT_OR_TAG);
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const [whole, name = "", attributes = ""] = tag;
    if (!Object.hasOwn(RAW_TEXT_END, name) || whole.endsWith("/>") || !standsAsMarkup(text, tag.index)) continue;
    const closer = RAW_TEXT_END[name]!;
    closer.lastIndex = tags.lastIndex;
    const end = closer.exec(text)?.index ?? text.length;
    if (name === "script") scripts.push({ start: tags.lastIndex, end, dialect: dialectOf(attributes) });
    tags.lastIndex = end;
  }
  return scripts;
}

/** The one grammar that reads all of a file's scripts. */
function languageOf(scripts: readonly Script[]): string {
  const uses = (pattern: RegExp): boolean => scripts.some((script) => pattern.test(script.dialect));
  if (!uses(/^tsx?$|\/tsx?$|typescript/)) return "javascript";
  return uses(/sx$/) ? "tsx" : "typescript";
}

function sections(original: string): Section[] {
  const found = findScripts(original);
  const scripts = found.filter((script) => DIALECT.test(script.dialect));
  const foreign = found.find((script) => /^[a-z]{1,20}$/.test(script.dialect) && script.dialect !== "importmap");
  if (scripts.length === 0 && foreign)
    throw new Unmeasurable(`its script is in ${foreign.dialect}, which is not supported`);
  const lineEnds = (from: number, to?: number): string => original.slice(from, to).replace(/[^\n]+/g, "");
  let text = "";
  let from = 0;
  for (const { start, end } of scripts) {
    // The semicolon keeps one script's last statement from running on into the next.
    text += `${lineEnds(from, start)}${from > 0 ? ";" : ""}${original.slice(start, end)}`;
    from = end;
  }
  return [{ language: languageOf(scripts), text: text + lineEnds(from), original }];
}

/** Vue and Svelte: all `<script>` blocks as one module, on the lines that they have in the file. */
export default { sections } satisfies Container;
