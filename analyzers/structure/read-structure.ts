import { parseDirective } from "../engine/directives.js";
import type { ScoredSection } from "../engine/section.js";
import { SyntaxNode } from "../parser/node.js";
import { measureClasses } from "./classes.js";
import { unmentionedIn } from "./declared.js";
import { nodesOfType, type StructureDescription } from "./description.js";
import type { FileStructure } from "./file-structure.js";
import { addQuoted, Mentions, wordsIn } from "./mentions.js";

export function readStructure(section: ScoredSection, description: StructureDescription): FileStructure {
  const { tree, original, unparsed } = section.source;
  const root = new SyntaxNode(tree, 0);
  const facts = description.module(root, section);
  const comments = section.lines.comments.map((comment) => tree.textOf(comment));
  const code = comments.flatMap((text) => (description.codeInComments && text.match(description.codeInComments)) ?? []);
  const mentions = new Mentions(section);
  mentions.add(code.flatMap(wordsIn), 1);
  const unmentioned = unmentionedIn(section, description, facts, mentions);
  const quoted = quotedIn(section, facts, code);
  const isDoubtful = unparsed.length > 0 || section.ignoreFile;
  const structure: FileStructure = {
    imports: facts.imports,
    unmentioned: isDoubtful ? [] : unmentioned,
    mentions: mentions.words().join(" "),
    strings: [...quoted.strings].join("\n"),
    patterns: [...quoted.patterns],
    classes: description.classes ? measureClasses(section, description.classes) : [],
    ...(facts.package !== undefined && { package: facts.package }),
    ...(facts.provides && { provides: facts.provides }),
    ...inheritanceIn(root, description),
  };
  const asksToStay = original.startsWith("#!") || comments.some(namesUnused);
  return [facts.standsAlone, isDoubtful, asksToStay].includes(true) ? { ...structure, standsAlone: true } : structure;
}

/** The strings that may name a file or a function, apart from the imports themselves. */
function quotedIn(
  section: ScoredSection,
  facts: ReturnType<StructureDescription["module"]>,
  codeInComments: readonly string[],
): { strings: Set<string>; patterns: Set<string> } {
  const quoted = {
    strings: new Set(codeInComments.flatMap((text) => text.split(/[\s'"()]+/))),
    patterns: new Set(facts.patterns),
  };
  addQuoted(section, quoted);
  for (const glob of facts.strings ?? []) quoted.strings.add(glob);
  for (const { target } of facts.imports) quoted.strings.delete(target);
  return quoted;
}

/** A file that keeps any part of itself with `ignore unused` is kept too. */
function namesUnused(comment: string): boolean {
  if (!comment.includes("unused")) return false;
  const directives = comment.split("\n").map(parseDirective);
  return directives.some((directive) => directive?.kind === "ignore" && directive.rules.includes("unused"));
}

function inheritanceIn(root: SyntaxNode, { classes }: StructureDescription): Pick<FileStructure, "extends"> {
  if (!classes?.bases) return {};
  const { types, bases } = classes;
  return { extends: nodesOfType(root, ...types).map((type) => [type.child("name")?.text ?? "", ...bases(type)]) };
}

/** A notebook's cells as one file. Nothing in a notebook is called unused, since people run its cells by hand. */
export function joinCells(cells: readonly FileStructure[]): FileStructure {
  return {
    imports: cells.flatMap(({ imports }) => imports),
    unmentioned: [],
    mentions: cells.map(({ mentions }) => mentions).join(" "),
    strings: cells.map(({ strings }) => strings).join("\n"),
    patterns: cells.flatMap(({ patterns }) => patterns),
    classes: [],
    standsAlone: true,
  };
}
