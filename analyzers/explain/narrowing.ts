import { SyntaxNode } from "../parser/node.js";
import { chainOf, ifStatement } from "./branches.js";
import { alwaysLeaves, withoutWrapper } from "./exits.js";
import type { FunctionBody } from "./function-body.js";
import type { Span } from "./span.js";

// In TypeScript, Kotlin and Dart, `if (!user) throw …` tells the compiler that `user` is there from then on. That
// knowledge does not enter or leave a function. We have no types, so every test that could teach it something counts.

const PATH = String.raw`[\w$#]+(?:[?!]?\.[\w$#]+|\[[\w$.]+\])*`;
const TESTS = [
  String.raw`(?:^|[(!]|&&|\|\|)\s*(${PATH})\s*(?=$|[)?]|&&|\|\|)`,
  String.raw`(${PATH})\s*(?:[!=]==?\s*(?:null\b|undefined\b|void\b|["'\`]|true|false|[A-Z]\w*\.)|instanceof\b|!?is\b)`,
  String.raw`(?:typeof|\sin)\s+(${PATH})`,
  String.raw`\b(?:is|has)\w*\(\s*(${PATH})`,
].map((source) => new RegExp(source.replace("\\`", "`"), "g"));
const ASSERTS = /^(?:assert|invariant|require|check|ensure)[\w.]*\s*\(|\?: (?:return|throw|continue|break)/;
const ASSIGNS = new RegExp(String.raw`(?:^|[\s(])(${PATH})\s*(?:\?\?|\|\|)?=[^=>]`, "g");
const MAX_LENGTH = 2000;

/** Whether moving the span loses something that the compiler knew: inside it, or after it. */
export function losesNarrowing(code: FunctionBody, span: Span, moved: readonly SyntaxNode[]): boolean {
  const { tree } = code.section.source;
  const [first, last] = [moved[0]!, moved.at(-1)!];
  const text = tree.text.slice(first.start, last.end);
  // A variable is passed on with the type that it has by then. A field is not.
  const fields = knownBefore(code, new SyntaxNode(tree, span.from)).filter((path) => /[.[]/.test(path));
  if (fields.some((path) => isUsed(text, path))) return true;
  const rest = tree.text.slice(last.end, last.parent!.end);
  return moved.flatMap((statement) => taughtBy(code, statement)).some((path) => isUsed(rest, path));
}

/** Whether a condition narrows something that the code under it, or after it, uses. */
export function narrowsWhatFollows(condition: SyntaxNode, text: string, end: number): boolean {
  let block = condition;
  while (block.parent && !/block$|_body$/.test(block.type)) block = block.parent;
  const rest = condition.tree.text.slice(end, block.end);
  return tested(text).some((path) => isUsed(rest, path));
}

function knownBefore(code: FunctionBody, start: SyntaxNode): string[] {
  const paths: string[] = [];
  for (let node = start; node.index > code.unit.node; node = node.parent!) {
    const parent = node.parent!;
    const role = code.roleOf(parent) ?? "";
    for (const sibling of parent.namedChildren.filter(({ index }) => index < node.index)) {
      const isTest = role === "operation" || (role !== "" && code.section.source.language.isHeader(sibling));
      paths.push(...(isTest ? tested(sibling.text) : taughtBy(code, sibling)));
    }
  }
  return paths;
}

const taught = new WeakMap<FunctionBody, Map<number, string[]>>();

function taughtBy(code: FunctionBody, statement: SyntaxNode): string[] {
  if (!taught.has(code)) taught.set(code, new Map());
  const known = taught.get(code)!;
  if (!known.has(statement.index)) known.set(statement.index, lessonsOf(code, statement));
  return known.get(statement.index)!;
}

function lessonsOf(code: FunctionBody, statement: SyntaxNode): string[] {
  const text = statement.text.slice(0, MAX_LENGTH);
  const assigned = [...text.matchAll(ASSIGNS)].map((match) => match[1]!).filter((path) => path.includes("."));
  if (ASSERTS.test(text)) return tested(text);
  const conditional = ifStatement(code, statement);
  if (!conditional) return code.roleOf(withoutWrapper(statement)) === "loop" ? [] : assigned;
  const chain = chainOf(code, conditional.node);
  const { otherwise } = chain.at(-1)!;
  const hasExit = [...chain.map(({ body }) => body), otherwise ?? []].some((body) => alwaysLeaves(code, body.at(-1)));
  const tests = chain.flatMap(({ condition }) => condition).flatMap((condition) => tested(condition.text));
  return hasExit ? [...tests, ...assigned] : assigned.filter((path) => otherwise ?? tests.includes(path));
}

/** `a.kind === "x"` tells about `a` as well as about `a.kind`. */
function tested(condition: string): string[] {
  const text = condition.slice(0, MAX_LENGTH).replace(/^\(|\)$/g, "");
  return TESTS.flatMap((test) => [...text.matchAll(test)]).flatMap(([, path]) => {
    const plain = path!.replace(/[?!]\./g, ".");
    const owner = plain.replace(/\.[\w$#]+$/, "");
    const tellsOwner = path!.includes("?.") || /\.(?:type|kind|_?tag|status|ok|success|done)$/i.test(plain);
    return tellsOwner && owner !== "this" ? [plain, owner] : [plain];
  });
}

function isUsed(text: string, path: string): boolean {
  const [, owner, field] = /^(.*)\.([\w$]+)$/.exec(path) ?? [];
  return isNamed(text, path) || (owner !== undefined && text.includes(`} = ${owner}`) && isNamed(text, field!));
}

function isNamed(text: string, path: string): boolean {
  for (let at = text.indexOf(path); at >= 0; at = text.indexOf(path, at + 1)) {
    if (
      !/[\w$]|[^.]\.$/.test(text[at - 1] === "." ? text.slice(at - 2, at) : (text[at - 1] ?? "")) &&
      !/[\w$]/.test(text[at + path.length] ?? "")
    )
      return true;
  }
  return false;
}
