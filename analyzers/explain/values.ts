import type { SyntaxNode } from "../parser/node.js";
import { withoutWrapper } from "./exits.js";
import type { FunctionBody } from "./function-body.js";
import type { Subject } from "./subject.js";

const TAKES_VALUE = /assignment|declarat(?:ion|or)$|_definition$|argument|^return|^arrow_expression/;
const IGNORES_RESULT = /\b(?:each\w*|\w+_each|forEach|times)(?:\([^()]*\))?\W*$/;

/** Whether the value of a `switch`, or of a block's last statement, goes anywhere, as it can in Ruby or Rust. */
export function isValue({ code, syntax }: Subject, statement: SyntaxNode): boolean {
  if (!syntax!.blocksHaveValues) return code.roleOf(statement) === "switch" && TAKES_VALUE.test(statement.parent!.type);
  if (statement.text.endsWith(";") || code.roleOf(withoutWrapper(statement)) === "loop") return false;
  for (let node = statement; node.parent!.index > code.unit.node; node = node.parent!) {
    const isUsed = isUsedByParent(code, node);
    if (isUsed !== undefined) return isUsed;
  }
  return hasResult(code.nodes[0]!, code.section.source.language.id);
}

/** `undefined` if the parent only passes the value on. */
function isUsedByParent(code: FunctionBody, node: SyntaxNode): boolean | undefined {
  const parent = node.parent!;
  const role = code.roleOf(parent);
  if (code.isFollowed(node) || role === "loop") return false;
  if (role === "block") return !IGNORES_RESULT.test(node.tree.text.slice(Math.max(0, parent.start - 80), parent.start));
  return TAKES_VALUE.test(parent.type) || undefined;
}

function hasResult(unit: SyntaxNode, language: string): boolean {
  const header = unit.text.slice(0, Math.max(0, unit.text.indexOf("{")));
  if (language === "ruby" || !/\b(?:fn|func|fun|def)\b/.test(header)) return true;
  if (language === "kotlin") return /=\s*[^()]*(?:\([^()]*\))?\s*$/.test(header.slice(header.indexOf(")")));
  return language === "scala" ? !/:\s*Unit\b/.test(header) : header.includes("->");
}
