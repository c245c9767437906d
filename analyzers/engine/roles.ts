import type { Language } from "../analyzer.js";
import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree, Vocabulary } from "../parser/tree.js";
import { correctPrecedence } from "./precedence.js";

export type Role =
  // Units. A block belongs to the named function around it, and is a unit where there is none.
  | "function"
  | "lambda"
  | "block"
  | "initializer"
  // A class or the like: it qualifies the names in it.
  | "scope"
  // Control flow: effects.ts says what each adds.
  | "if"
  | "else-if"
  | "else"
  | "ternary"
  | "loop"
  | "for-clause"
  | "if-clause"
  | "switch"
  | "arm"
  | "guard"
  | "try"
  | "catch"
  | "jump"
  // The operators `and`, `or` and `fallback` (`??`, `||=`) count only as children of an `operation` or `group`.
  | "operation"
  | "and"
  | "or"
  | "fallback"
  // Parentheses: a run of like operators goes on through them.
  | "group"
  // A docstring is a comment. Decorators above the name are not part of a function's length.
  | "comment"
  | "decorator"
  // A string is one operand unless it holds an interpolation. Numbers in a constant are not magic.
  | "string"
  | "interpolation"
  | "number"
  | "constant";

/** A role, or a way to tell it from the node; `undefined` is no role. */
export type RoleRule = Role | ((node: SyntaxNode) => Role | undefined);

/** A tree with the role of each of its nodes. */
export interface ClassifiedTree {
  tree: SyntaxTree;
  language: Language;
  roles: readonly (Role | undefined)[];
  /** The nodes that have a role, in source order. Nothing within a comment has one. */
  marked: readonly number[];
}

const tables = new WeakMap<Language, (RoleRule | undefined)[]>();

function rulesByType(language: Language, { types, named }: Vocabulary): (RoleRule | undefined)[] {
  let table = tables.get(language);
  if (!table) {
    table = types.map((type, id) => {
      const rules = named[id] ? language.nodes : language.tokens;
      return Object.hasOwn(rules, type) ? rules[type] : undefined;
    });
    tables.set(language, table);
  }
  return table;
}

export function classify(tree: SyntaxTree, language: Language): ClassifiedTree {
  const rules = rulesByType(language, tree.vocabulary);
  const { size, type } = tree;
  const roles = new Array<Role | undefined>(size);
  const marked: number[] = [];
  for (let node = 0; node < size; node++) {
    const rule = rules[type[node]!];
    if (rule === undefined) continue;
    const role = typeof rule === "function" ? rule(new SyntaxNode(tree, node)) : rule;
    if (role === undefined) continue;
    roles[node] = role;
    marked.push(node);
    if (role === "comment") node = tree.after[node]! - 1;
  }
  return withTruePrecedence({ tree, language, roles, marked }, roles);
}

function withTruePrecedence(source: ClassifiedTree, roles: (Role | undefined)[]): ClassifiedTree {
  const { tree, language, marked } = source;
  if (!language.bindsTighter) return source;
  const operators = marked.filter((node) => roles[node] === "and" || roles[node] === "or");
  if (!correctPrecedence(tree, roles, operators, language.bindsTighter)) return source;
  const corrected: number[] = [];
  roles.forEach((role, node) => role && corrected.push(node));
  return { ...source, marked: corrected };
}
