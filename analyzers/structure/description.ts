import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree } from "../parser/tree.js";
import type { ScoredSection } from "../engine/section.js";
import type { FileStructure, Import, Reach } from "./file-structure.js";

export interface Export {
  name: string;
  /** The declaration. Mentions within it are no use of it. */
  node: SyntaxNode;
  /** The name that it has within the file, if that differs. */
  local?: string | undefined;
  isMember?: true;
}

export interface ModuleFacts extends Pick<FileStructure, "package" | "provides"> {
  imports: Import[];
  exports?: Export[];
  /** Text that holds a name without using it: a function's prototype, or the path of an import. */
  prototypes?: SyntaxNode[];
  /** Pieces of names that it puts together outside strings. */
  patterns?: string[];
  /** Globs of files that it loads, where no string spells them out. */
  strings?: string[];
  standsAlone?: boolean;
}

export interface ClassSyntax {
  /** The node types that declare a class, or a part of one. The parts of one name in a file are one class. */
  types: readonly string[];
  /** The node types that declare a field, when they stand outside any method. */
  fields?: readonly string[];
  /** What a method calls its object; by default `this`. */
  receiver?: (method: SyntaxNode) => string | undefined;
  /** Members can be named without a receiver. */
  hasBareMembers?: true;
  /** Names of constructors and destructors, besides the name of the class. */
  constructors?: RegExp;
  /** Only type positions name a type; a capital letter does not tell. */
  isTypeName?: (leaf: SyntaxNode) => boolean;
  /** The language's own types, which are no coupling. */
  builtIn?: RegExp;
  /** What a class extends or mixes in. Given only where a private method can override without saying so. */
  bases?: (type: SyntaxNode) => string[];
}

/** What a language tells about the structure of a file. */
export interface StructureDescription {
  module: (root: SyntaxNode, section: ScoredSection) => ModuleFacts;
  /** For a function that can only be called by name, and only from the project: where such a call can stand. */
  privateReach: (unit: SyntaxNode, name: string) => Reach | undefined;
  /** The parts of comments that a tool reads as code. */
  codeInComments?: RegExp;
  classes?: ClassSyntax;
}

/** The named nodes of these types within a node, in source order. */
export function nodesOfType({ tree, index }: SyntaxNode, ...types: string[]): SyntaxNode[] {
  const wanted = typeTable(tree, types);
  const found: SyntaxNode[] = [];
  for (let node = index, end = tree.after[index]!; node < end; node++) {
    if (wanted[tree.type[node]!]) found.push(new SyntaxNode(tree, node));
  }
  return found;
}

const tables = new WeakMap<object, Map<string, boolean[]>>();

function typeTable({ vocabulary }: SyntaxTree, types: readonly string[]): boolean[] {
  if (!tables.has(vocabulary)) tables.set(vocabulary, new Map());
  const [known, key] = [tables.get(vocabulary)!, types.join()];
  const isWanted = (type: string, id: number): boolean => vocabulary.named[id]! && types.includes(type);
  if (!known.has(key)) known.set(key, vocabulary.types.map(isWanted));
  return known.get(key)!;
}

export function enclosing(node: SyntaxNode, test: (outer: SyntaxNode) => boolean): SyntaxNode | undefined {
  let outer = node.parent;
  while (outer && !test(outer)) outer = outer.parent;
  return outer;
}

/** Whether the code runs only when a function is called. */
export function isInFunction(node: SyntaxNode, { source: { roles } }: ScoredSection): boolean {
  return enclosing(node, ({ index }) => roles[index] === "function" || roles[index] === "lambda") !== undefined;
}

/** All that stands before a declaration's name: its annotations, modifiers and type. */
export function textBeforeName(declaration: SyntaxNode): string {
  return declaration.tree.codeBetween(declaration.start, declaration.child("name")?.start ?? declaration.start);
}

export function unquoted(literal: SyntaxNode): string {
  return literal.text.replace(/^[a-z]{0,2}["'`]+|["'`]+$/gi, "");
}

export function importAt(node: SyntaxNode, target: string, rest: Partial<Import> = {}): Import {
  return { target, line: node.row + 1, kind: "static", ...rest };
}

/** The names of the declarations that have one. */
export function namesOf(declarations: readonly SyntaxNode[]): string[] {
  return declarations.flatMap((declaration) => declaration.child("name")?.text ?? []);
}
