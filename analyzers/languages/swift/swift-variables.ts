import type { SyntaxNode } from "../../parser/node.js";
import { headerOf, type Storage, type Use, type VariableSyntax } from "../families/variable-syntax.js";

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (node.field === "bound_identifier") return bound(node, parent);
  if (parent.type === "pattern") return inPattern(node);
  if (parent.type === "prefix_expression") return prefixed(parent);
  if (parent.type === "assignment" && node.field === "target")
    return node.nextSibling!.type === "=" ? "assign" : "update";
  return parent.type === "call_expression" ? called(node) : undefined;
}

/** `if let x` is short for `if let x = x`. */
function bound(name: SyntaxNode, parent: SyntaxNode): Use {
  if (parent.type === "pattern") return "pattern";
  return /^(?:=|type_annotation)$/.test(name.nextSibling?.type ?? "") ? "declare" : "copy";
}

/** In `case .a(let x)` and `case let .a(x)`, only `x` is new. */
function inPattern(node: SyntaxNode): Use {
  if (node.type === "pattern") return "pattern";
  if (node.previousSibling?.type === "." || node.nextSibling?.type === ":") return "ignore";
  let outer = node.parent!;
  while (outer.parent!.type === "pattern") outer = outer.parent!;
  const isCase = outer.parent!.type === "switch_pattern";
  return isCase && !/\b(?:let|var)\b/.test(outer.text) ? "read" : "pattern";
}

function prefixed(expression: SyntaxNode): Use {
  const operator = expression.firstChild!.text;
  if (operator === ".") return "ignore";
  return operator === "&" ? "lend" : "read";
}

/** The grammar takes `a[i]` for a call. */
function called(callee: SyntaxNode): Use {
  return callee.nextSibling?.text.startsWith("[") ? "part" : "call";
}

function storageOf(_: SyntaxNode, declaration: SyntaxNode): Storage {
  if (declaration.type === "parameter") return /\binout\b/.test(declaration.text) ? "alias" : "reference";
  return declaration.childOfType("value_binding_pattern")?.text === "var" ? "value" : "reference";
}

/** A trailing closure of a type, as in `VStack { … }`, or a function that yields `some View`. */
function isBuilder(unit: SyntaxNode): boolean {
  if (unit.type === "lambda_literal")
    return /^(?!Task\b|Dispatch)[A-Z]\w*\s*[({]/.test(unit.parent!.parent?.text.slice(0, 60) ?? "");
  const header = unit.type.startsWith("computed_") ? headerOf(unit.parent!) : headerOf(unit);
  return /@\w*Builder\b|(?:->|:)\s*some\s+\w+\s*$/.test(header);
}

export const swiftVariables: VariableSyntax = {
  names: "simple_identifier",
  places: {
    pattern: "directly_assignable_expression tuple_expression.value",
    part: "navigation_expression.target postfix_expression.target",
    declare: `property_declaration.name parameter.name lambda_parameter.name for_statement.item switch_pattern
      catch_block.error if_statement.condition guard_statement.condition`,
    function: "function_declaration.name",
    ignore: "navigation_suffix.suffix value_argument_label parameter.external_name",
  },
  useOf: (node) => (node.field === "condition" && node.type !== "pattern" ? "read" : useOf(node)),
  scopes: "statements if_statement for_statement while_statement switch_entry catch_block",
  unset: "property_declaration",
  storageOf,
  changedParts: "reference",
  pinned: /\bdefer\s*\{|\basync let\b|\b(?:super|self)\.init\b|#function|^\s*#(?:if|else|endif)/gm,
  opaque: /^\s*#else|^\s*(?:struct|class|enum|typealias) \w/m,
  isConstructor: ({ type }) => type === "init_declaration",
  isBuilder,
  blocksHaveValues: true,
  checksCases: true,
  // These names stand for what only their own closure or `catch` has.
  objects: ({ text, before }) =>
    /^[^{]*\$\d/.test(text) ||
    (/\bcatch\s*\{/.test(before) && /\berror\b/.test(text)) ||
    /\b(?:newValue|oldValue)\b/.test(text) ||
    /#available/.test(before),
};
