import type { SyntaxNode } from "../../parser/node.js";
import {
  captures,
  hasWord,
  namesAny,
  type Binding,
  type Move,
  type Storage,
  type Use,
  type VariableSyntax,
} from "../families/variable-syntax.js";

/** Any other macro may hide a `return`, or use names that are not written out. */
const PLAIN_MACROS = String.raw`(?:e?print(?:ln)?|format(?:_args)?|write(?:ln)?|vec|matches|(?:debug_)?assert\w*|panic|unreachable|todo|unimplemented|trace|debug|info|warn|error|cfg|json)`;
const BORROWS =
  /&|\bref\b|\.(?:iter|get|as_|borrow|lock|entry|first|last|peek|chars|split|trim|keys|values|drain)|_mut\b/;
const OWNED = /^\w+\s*(?::[^=&]*)?=\s*(?:[\w.]+\.(?:len|clone|to_\w+|is_\w+|count)\(\)|\d\w*|true|false);?$/;

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (parent.type === "reference_expression") return parent.childOfType("mutable_specifier") ? "lend" : "read";
  if (node.type !== "identifier") return undefined;
  // A name in capitals is a variant or a constant, also in a pattern.
  if (/^[A-Z]/.test(node.text) && node.field !== "name") return "read";
  return parent.type === "token_tree" ? inMacro(node) : undefined;
}

function inMacro(name: SyntaxNode): Use {
  if (/(?:[^.]\.|::)$/.test(name.tree.text.slice(name.start - 2, name.start))) return "ignore";
  return /^\s*[-+*/|&]?=[^=>]/.test(name.tree.text.slice(name.end, name.end + 5)) ? "address" : "lend";
}

function storageOf(name: SyntaxNode, declaration: SyntaxNode): Storage | undefined {
  const isMutable =
    name.previousSibling?.type === "mutable_specifier" || declaration.child("type")?.text.startsWith("&mut");
  return isMutable ? "value" : "reference";
}

/** Without types we cannot tell a borrow from a copy, so whatever could be one stays where it is. */
function objects({ text, before, inputs, outputs, byReference, locals, alive }: Move): boolean {
  // What is only lent to the new function cannot be given away by it.
  const owned = byReference.filter(({ declaration }) => !declaration.includes("&mut"));
  if (namesAny(text, /[(,=]\s*(\w+)(?=\s*[,);])/g, owned)) return true;
  const mayBorrow = ({ declaration, name }: Binding, from: readonly Binding[]): boolean =>
    !OWNED.test(declaration) && from.some((other) => other.name !== name && hasWord(declaration, other.name));
  if (outputs.some((output) => mayBorrow(output, [...locals, ...outputs]))) return true;
  if (outputs.some(({ name }) => locals.some((local) => isAssignedFrom(text, name, local.name)))) return true;
  const changed = inputs.filter(({ name, storage }) =>
    name === "self" ? /&(?:'\w+ )?mut self/.test(before) : storage === "value",
  );
  const borrowsChanged = (binding: Binding): boolean =>
    BORROWS.test(binding.declaration) && mayBorrow(binding, changed);
  return changed.length > 0 && [...outputs, ...alive()].some(borrowsChanged);
}

function isAssignedFrom(text: string, target: string, source: string): boolean {
  return text
    .split(";")
    .some((statement) => BORROWS.test(statement) && hasWord(statement, target) && hasWord(statement, source));
}

export const rustVariables: VariableSyntax = {
  names: "identifier shorthand_field_identifier self type_identifier",
  places: {
    pattern: `tuple_pattern tuple_struct_pattern struct_pattern slice_pattern ref_pattern mut_pattern reference_pattern
      captured_pattern or_pattern field_pattern.name field_pattern.pattern tuple_expression`,
    part: "field_expression.value index_expression unary_expression",
    declare: `let_declaration.pattern let_condition.pattern for_expression.pattern parameter.pattern closure_parameters
      match_pattern self_parameter`,
    fixed: "function_item.name struct_item.name enum_item.name const_item.name static_item.name type_item.name",
    assign: "assignment_expression.left",
    update: "compound_assignment_expr.left",
    call: "call_expression.function",
    ignore: "scoped_identifier.name macro_invocation.macro label lifetime",
  },
  useOf: (node) => (node.parent!.type === "index_expression" && node.previousSibling ? "read" : useOf(node)),
  scopes: "block if_expression while_expression for_expression match_arm",
  namesWithin: (node) =>
    node.type === "string_literal" ? captures(node.text, /[{:.]([a-z_]\w*)(?=[}:$])/g) : undefined,
  unset: "let_declaration",
  storageOf,
  changedParts: "reference",
  pinned: new RegExp(
    String.raw`\b(?!${PLAIN_MACROS}!)\w+!\s*[([{]|\basync\s+(?:move\s+)?\{|^\s*(?:use\s|#\[cfg)`,
    "gm",
  ),
  actsAtBlockEnd: /^let (?:mut )?_\w|^let [^;]*\b(?:lock|read|write|borrow(?:_mut)?|enter|\w*guard\w*|tempdir)\(\)/i,
  opaque: /\bmacro_rules!|^\s*use\s/m,
  blocksHaveValues: true,
  checksCases: true,
  naming: "snake",
  objects,
};
