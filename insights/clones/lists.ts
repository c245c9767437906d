import type { ParsedSection, ScoredSection } from "../../analyzers/engine/section.js";
import type { Unit } from "../../analyzers/engine/unit.js";
import { spanOf } from "../../analyzers/explain/span.js";
import { holdsStatements, statementsIn } from "../../analyzers/explain/statements.js";
import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import { SyntaxNode } from "../../analyzers/parser/node.js";

const DECLARATION =
  /import|include|using_|use_|package|interface|^type_|struct_|union_|enum_|class_|object_de|trait_|impl_|mod_item|namespace|extension|protocol|^(?:class|module|decorated_definition|preproc_(?:function_)?def|macro_definition)$|_signature$/;
const IMPORT = /^(?:(?:const|let|var)\s[^=]*=\s*)?(?:require|include)(?:_once|_relative)?\b|^export\s+(?:type\s+)?[{*]/;

export interface List {
  nodes: SyntaxNode[];
  unit: Unit | undefined;
  isBody: boolean;
}

/** The runs of statements in which clones are sought: no import, declaration or excepted function is in them. */
export function comparableLists(section: ScoredSection): List[] {
  const excepted = exceptedLines(section);
  const namesLambda = lambdaDefinitions(section);
  return listsOf(section).flatMap(({ nodes, unit, isBody }) => {
    const parts = splitAt(
      nodes,
      (node) => isDeclaration(section.source, node) || excepted(node) || (!unit && namesLambda(node)),
    );
    return parts.map((part) => ({ nodes: part, unit, isBody: isBody && parts.length === 1 }));
  });
}

/** Every list of statements, and every expression that is a function's body. */
function listsOf({ source, units }: ScoredSection): List[] {
  const { tree } = source;
  const functions = units.filter(({ kind }) => kind === "function" || kind === "lambda");
  const isList = tree.vocabulary.types.map((type, id) => tree.vocabulary.named[id] && holdsStatements(type));
  const lists: List[] = [];
  const open: Unit[] = [];
  const withBody = new Set<Unit | undefined>();
  for (let index = 0, next = 0; index < tree.size; index++) {
    while (open.length > 0 && tree.after[open.at(-1)!.node]! <= index) open.pop();
    if (functions[next]?.node === index) open.push(functions[next++]!);
    const nodes = isList[tree.type[index]!] ? statementsIn(source, new SyntaxNode(tree, index)) : [];
    if (nodes.length === 0) continue;
    const unit = open.at(-1);
    const isBody = isBodyOf(source, unit, index);
    if (isBody) withBody.add(unit);
    lists.push({ nodes, unit, isBody });
  }
  const bodiless = functions.filter((unit) => !withBody.has(unit));
  return lists.concat(
    bodiless.map((unit) => ({ nodes: new SyntaxNode(tree, unit.node).namedChildren.slice(-1), unit, isBody: true })),
  );
}

function isBodyOf({ tree, roles }: ParsedSection, unit: Unit | undefined, list: number): boolean {
  if (list === unit?.node) return true;
  const parent = tree.parent[list]!;
  if (roles[list] !== undefined || !unit) return false;
  const isWrapper = /^(?:block|function_body)$/.test(new SyntaxNode(tree, parent).type);
  return parent === unit.node || (isWrapper && tree.parent[parent] === unit.node);
}

/** The statements of a named function are compared by themselves, so it ends the run around it. */
function isDeclaration({ roles }: ParsedSection, statement: SyntaxNode): boolean {
  const node = statement.child("declaration") ?? statement;
  if (roles[node.index] === "function" || node.type === "template_declaration") return true;
  if (DECLARATION.test(node.type) && !/(?<!import_(?:from_)?)statement$|_expression$/.test(node.type)) return true;
  return IMPORT.test(node.tree.text.slice(node.start, Math.min(node.end, node.start + 500)));
}

/** Whether a statement only gives a lambda its name, and so declares a function. */
function lambdaDefinitions({ listed }: ScoredSection): (node: SyntaxNode) => boolean {
  const named = [...listed.values()].filter(({ kind, name }) => kind === "lambda" && name !== "<anonymous>");
  const endLines = new Map(named.reverse().map(({ line, endLine }) => [line, endLine]));
  return (node) => endLines.get(node.row + 1) === spanOf(node).endLine;
}

/** Whether a function is marked `ignore` or `ignore clones`. */
export function isExcepted({ directives = [] }: FunctionMeasurement): boolean {
  return directives.some(
    (each) => each.kind === "ignore" && (each.rules.length === 0 || each.rules.includes("clones")),
  );
}

/** Whether a statement is in, or holds, such a function. */
function exceptedLines({ listed }: ScoredSection): (node: SyntaxNode) => boolean {
  const excepted = [...listed.values()].filter(isExcepted);
  return ({ tree, index, row }) =>
    excepted.some(({ line, endLine }) => row < endLine && tree.endRow[index]! + 1 >= line);
}

function splitAt(nodes: SyntaxNode[], isBreak: (node: SyntaxNode) => boolean): SyntaxNode[][] {
  const parts: SyntaxNode[][] = [[]];
  for (const node of nodes) {
    if (isBreak(node)) parts.push([]);
    else parts.at(-1)!.push(node);
  }
  return parts;
}
