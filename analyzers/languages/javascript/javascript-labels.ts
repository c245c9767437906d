import type { UnitHeader } from "../../analyzer.js";
import { nameText } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";

const REACT_WRAPPER = /^(?:React\.)?(?:useCallback|memo|forwardRef)$/;

function outsideParentheses(node: SyntaxNode): SyntaxNode {
  let outer = node;
  while (outer.parent!.type === "parenthesized_expression") outer = outer.parent!;
  return outer;
}

/** `(function () {})()`, also with `.call(this)` or `.apply(…)`. */
function isInvokedAtOnce(unit: SyntaxNode): boolean {
  const value = outsideParentheses(unit);
  if (value.field !== "object") return value.field === "function" || value.field === "constructor";
  return value.parent!.field === "function" && /^(?:call|apply)$/.test(value.parent!.child("property")?.text ?? "");
}

/** The body of a UMD module: a function that is passed to one that is written in place. */
function isFactory(unit: SyntaxNode): boolean {
  const list = outsideParentheses(unit).parent!;
  let callee = list.type === "arguments" ? list.parent!.firstChild : undefined;
  while (callee?.type === "parenthesized_expression") callee = callee.firstChild!.nextSibling;
  return callee?.type === "function_expression" || callee?.type === "arrow_function";
}

/** People know the function in `const save = useCallback(() => {})` as `save`. */
function labelReactWrapped(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  let value = unit;
  while (isWrappedByReact(value)) value = value.parent!.parent!;
  const declaration = value.parent!;
  const name = value !== unit && declaration.type === "variable_declarator" ? declaration.child("name") : undefined;
  return name && { label: nameText(name), declaration };
}

function isWrappedByReact(value: SyntaxNode): boolean {
  const list = value.parent!;
  if (list.type !== "arguments" || value.previousSibling?.type !== "(") return false;
  const callee = list.parent!.firstChild!;
  return callee.end - callee.start < 20 && REACT_WRAPPER.test(callee.text);
}

/** Labels the anonymous functions for which "callback" would say little or be wrong. */
export function labelWrapper(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  if (unit.child("name")) return undefined;
  if (unit.parent!.type === "export_statement") return { label: "default export" };
  if (isInvokedAtOnce(unit)) return { label: "IIFE" };
  return isFactory(unit) ? { label: "module factory" } : labelReactWrapped(unit);
}
