import type { SyntaxNode } from "../../parser/node.js";
import { hasWord, type Move, type Storage, type Use, type VariableSyntax } from "../families/variable-syntax.js";
import { cVariables, storageInC, useInC } from "../c/c-variables.js";

/** Any argument may bind to a reference, and streams change both of their operands. */
function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  const isStreamed = parent.type === "binary_expression" && /^(?:<<|>>)$/.test(parent.child("operator")!.type);
  const isLent =
    isStreamed || parent.type === "argument_list" || (node.field === "right" && parent.type === "for_range_loop");
  return useInC(node) ?? (isLent ? "lend" : undefined);
}

function storageOf(name: SyntaxNode, declaration: SyntaxNode): Storage | undefined {
  const storage = storageInC(name, declaration);
  return storage === "value" && name.parent!.type === "reference_declarator" ? "alias" : storage;
}

/** A pointer, view, iterator or closure that refers to a local object would outlive it. */
function objects(move: Move): boolean {
  const pointsInto = (declaration: string): boolean =>
    /&|\.(?:c_str|data|get|c?begin|c?end|find)\(|Slice|_view|StringPiece/.test(declaration) &&
    move.locals.some(({ name }) => hasWord(declaration, name));
  if (cVariables.objects!(move) || move.outputs.some(({ declaration }) => /=\s*\[[^\]]*&/.test(declaration)))
    return true;
  return move.outputs.length > 0 && move.text.split(";").some(pointsInto);
}

export const cppVariables: VariableSyntax = {
  ...cVariables,
  useOf,
  storageOf,
  changedParts: "reference",
  actsAtBlockEnd: /^[\w:<> ]*(?:lock|guard|scope|timer|auto[A-Z_]|cleanup|defer|sentry)[\w:<> ]*\s\w+\s*[({;=]/i,
  objects,
};
