import type { Language } from "../analyzer.js";
import type { LineCounts } from "../measurement.js";
import type { Vocabulary } from "../parser/tree.js";
import type { LineMap } from "./lines.js";
import type { ClassifiedTree } from "./roles.js";

const IS_STATEMENT = 1;
const HOLDS_STATEMENTS = 2;
const MAY_COUNT = 4;

const statementTables = new WeakMap<Language, Uint8Array>();

function statementTable(language: Language, { types, named }: Vocabulary): Uint8Array {
  const { types: pattern, within = [], exceptTypes = [] } = language.statements;
  const flagsOf = (type: string): number =>
    (exceptTypes.includes(type) ? 0 : MAY_COUNT) |
    (pattern?.test(type) ? IS_STATEMENT : 0) |
    (within.includes(type) ? HOLDS_STATEMENTS : 0);
  const table = statementTables.get(language) ?? Uint8Array.from(types, (type, id) => (named[id] ? flagsOf(type) : 0));
  statementTables.set(language, table);
  return table;
}

function countStatements({ tree, language, roles }: ClassifiedTree): number {
  const table = statementTable(language, tree.vocabulary);
  const excepted = tree.vocabulary.fields.map((field) => language.statements.exceptFields?.includes(field ?? ""));
  let count = 0;
  for (let node = 1; node < tree.size; node++) {
    const flags = table[tree.type[node]!]!;
    if (!(flags & MAY_COUNT) || excepted[tree.field[node]!]) continue;
    const isStatement = flags & IS_STATEMENT || table[tree.type[tree.parent[node]!]!]! & HOLDS_STATEMENTS;
    if (isStatement && roles[node] !== "comment" && roles[node] !== "decorator") count++;
  }
  return count;
}

export function lineCounts(source: ClassifiedTree, { total, code, comment }: LineMap): LineCounts {
  return { total, code, comment, blank: total - code - comment, logical: countStatements(source) };
}

export function countTodos({ tree }: ClassifiedTree, lines: LineMap): number {
  if (!/TODO|FIXME/.test(tree.text)) return 0;
  return lines.comments.reduce(
    (count, node) => count + (tree.textOf(node).match(/\b(?:TODO|FIXME)\b/g)?.length ?? 0),
    0,
  );
}
