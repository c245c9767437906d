import { parseDirective } from "../engine/directives.js";
import type { ScoredSection } from "../engine/section.js";
import type { Directive } from "../measurement.js";
import { SyntaxNode } from "../parser/node.js";
import { enclosing, type Export, type ModuleFacts, type StructureDescription } from "./description.js";
import type { Declared } from "./file-structure.js";
import { wordsIn, type Mentions } from "./mentions.js";

interface Candidate extends Declared {
  node: SyntaxNode;
  /** The word that a use within the file is written with. */
  word: string | undefined;
  isIgnored?: boolean;
}

/** How authors tell other tools, or readers, that they keep something although nothing in the project uses it. */
const KEPT_ON_PURPOSE = [
  /@(?:public|api(?! private)|beta|alpha|deprecated|lintignore)\b|\bCOMPAT\b/,
  /\bbackwards?[- ]compat|\bfor (?:unit )?test(?:s|ing)\b/i,
  /ts-prune-ignore|ts-unused-exports|no-unused-|noinspection \w*[Uu]nused|unused-private|\b(?:nolint|NOSONAR|NOPMD)\b/,
  /\bnoqa(?:\s*$|: *V\d)/,
];

/** The private functions and exports that the section does not mention. Their own mentions leave `mentions`. */
export function unmentionedIn(
  section: ScoredSection,
  description: StructureDescription,
  facts: ModuleFacts,
  mentions: Mentions,
): Declared[] {
  const candidates = [...privateFunctions(section, description), ...exportsOf(section, facts.exports ?? [])];
  for (const prototype of facts.prototypes ?? []) mentions.add(wordsIn(prototype.text), -1);
  const declarations = new Map<string | undefined, number>();
  for (const { word } of candidates) declarations.set(word, (declarations.get(word) ?? 0) + 1);
  for (const { word, node } of candidates) {
    // In an overload, or a method of another class, the same name may mean the other function.
    if (word) mentions.discount(word, node, declarations.get(word) === 1 && mentions.count(word) > 1);
  }
  const unmentioned = candidates.filter(({ word, isIgnored }) => !isIgnored && !(word && mentions.has(word)));
  const rows = unmentioned.length > 0 ? section.source.original.split("\n") : [];
  const isKept = ({ node, name }: Candidate): boolean => {
    const places = [node, ...(facts.prototypes ?? []).filter(({ text }) => text === name)];
    return (
      places.some(({ row }) => commentsAt(row, rows, section).some(asksToKeep)) || opensWithReason(node, rows, section)
    );
  };
  return unmentioned
    .filter((candidate) => !isKept(candidate))
    .map(({ node: _node, word: _word, isIgnored: _isIgnored, ...declared }) => declared);
}

export function ignoresUnused(directive: Directive | { kind: "ignore-file" } | undefined): boolean {
  return directive?.kind === "ignore" && (directive.rules.length === 0 || directive.rules.includes("unused"));
}

function privateFunctions({ source, listed }: ScoredSection, description: StructureDescription): Candidate[] {
  const { types = [], bases } = description.classes ?? {};
  return [...listed].flatMap(([unit, { name, qualifiedName, line, directives = [] }]) => {
    const [word, ...more] = wordsIn(name);
    if (unit.header.name === undefined || !word || more.length > 0) return [];
    const node = new SyntaxNode(source.tree, unit.node);
    const reach = description.privateReach(node, name);
    if (!reach) return [];
    const owner = bases && reach !== "file" ? enclosing(node, ({ type }) => types.includes(type)) : undefined;
    const declared = { name, qualifiedName, line, isFunction: true, reach, ...(owner && { bases: bases!(owner) }) };
    return [{ ...declared, node: unit.header.declaration ?? node, word, isIgnored: directives.some(ignoresUnused) }];
  });
}

function exportsOf(section: ScoredSection, exports: readonly Export[]): Candidate[] {
  const functions = new Set(section.units.filter(({ outer }) => outer?.kind === "module").map(({ name }) => name));
  return exports.map(({ name, node, local = name, isMember }) => ({
    name,
    qualifiedName: name,
    line: (node.child("name") ?? node).row + 1,
    isFunction: functions.has(local),
    reach: "importers",
    ...(isMember && { isMember }),
    node,
    word: local === "default" ? undefined : wordsIn(local)[0],
  }));
}

/** The comment at the end of the row, and those that touch it from above. */
function commentsAt(row: number, rows: readonly string[], { lines }: ScoredSection): string[] {
  let first = row;
  while (lines.isComment(first - 1)) first--;
  return [...rows.slice(first, row).map((text) => text.trim()), /(?:\/[/*]|#).*/.exec(rows[row] ?? "")?.[0] ?? ""];
}

/** Python's custom is to explain a function in its first lines. */
function opensWithReason({ row, tree, index }: SyntaxNode, rows: readonly string[], { lines }: ScoredSection): boolean {
  let end = row + 1;
  while (end <= tree.endRow[index]! && lines.isComment(end)) end++;
  return rows.slice(row + 1, end).some((text) => KEPT_ON_PURPOSE.some((pattern) => pattern.test(text)));
}

function asksToKeep(comment: string): boolean {
  return KEPT_ON_PURPOSE.some((pattern) => pattern.test(comment)) || ignoresUnused(parseDirective(comment));
}
