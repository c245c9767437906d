import type { SyntaxNode } from "../../parser/node.js";
import { captures, headerOf, namesAny, type Use, type VariableSyntax } from "../families/variable-syntax.js";

/** Closures of these have no receiver of their own, so their statements mean the same in another function. */
const PLAIN_CALLS =
  /\b(?:forEach\w*|map\w*|flatMap|filter\w*|let|also|use|repeat|onEach|synchronized)\s*(?:\([^()]*\))?\s*$/;

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (isLabel(node, parent)) return "ignore";
  if (parent.type === "unary_expression") return parent.childOfType("++", "--") && "update";
  if (parent.type === "assignment" && node.field === "left")
    return node.nextSibling!.type === "=" ? "assign" : "update";
  const isDeclared = node.type.endsWith("variable_declaration") && parent.type !== "multi_variable_declaration";
  return isDeclared || isCaught(node, parent) ? "declare" : undefined;
}

function isCaught(node: SyntaxNode, parent: SyntaxNode): boolean {
  return parent.type === "catch_block" && node.nextSibling?.type === ":";
}

function isLabel(node: SyntaxNode, parent: SyntaxNode): boolean {
  if (parent.type === "navigation_expression") return node.previousSibling !== undefined;
  return parent.type === "value_argument" && node.nextSibling?.type === "=";
}

function isBuilder(unit: SyntaxNode): boolean {
  if (unit.type !== "lambda_literal") return /@Composable\b/.test(headerOf(unit));
  return !PLAIN_CALLS.test(unit.tree.text.slice(Math.max(0, unit.start - 80), unit.start));
}

export const kotlinVariables: VariableSyntax = {
  names: "identifier",
  places: {
    pattern: "variable_declaration multi_variable_declaration",
    declare: "parameter",
    function: "function_declaration.name",
    fixed: "class_declaration.name",
  },
  useOf,
  scopes: "block for_statement catch_block when_expression class_body",
  namesWithin: (node) => (node.type.endsWith("string_literal") ? captures(node.text, /\$(\w+)/g) : undefined),
  implicitParameter: "it",
  unset: "property_declaration",
  storageOf: (_, declaration) => (declaration.childOfType("property_delegate") ? "alias" : undefined),
  pinned: /\bthis@|\bfield\b(?=\s*=)|\bcontract\s*\{/g,
  opaque: /\binline fun\b|\breified\b/,
  // After `x!!` or `x as T`, the compiler knows more about `x` in the rest of the function.
  objects: ({ text, inputs }) => namesAny(text, /(?<![.\w])(\w+)(?:!!| as )/g, inputs),
  isConstructor: ({ type }) => type === "secondary_constructor" || type === "anonymous_initializer",
  isBuilder,
  blocksHaveValues: true,
  narrows: true,
  checksCases: true,
};
