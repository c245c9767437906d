import type { SyntaxNode } from "../../parser/node.js";
import {
  namesAny,
  useOfAddress,
  type Binding,
  type Move,
  type Storage,
  type Use,
  type VariableSyntax,
} from "../families/variable-syntax.js";

const FILLS_ARRAY = /^(?:mem(?:cpy|set|move)|str[nl]?(?:cpy|cat)|v?sn?printf|[fp]?read|fgets|recv(?:from)?|bzero)$/;

export function useInC(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (node.type === "type_identifier") return node.field === "declarator" ? "fixed" : "read";
  if (parent.type === "pointer_expression" && parent.firstChild!.type === "&") return useOfAddress(parent);
  if (parent.type === "assignment_expression" && node.field === "left") {
    return node.nextSibling!.type === "=" ? "assign" : "update";
  }
  if (parent.type === "argument_list") return asArgument(node, parent.parent!);
  return node.nextSibling?.type === "->" ? "read" : undefined;
}

/** A macro that stands as a statement may assign to its first argument, and an array in a struct needs no `&`. */
function asArgument(argument: SyntaxNode, call: SyntaxNode): Use | undefined {
  const callee = call.child("function")?.text ?? "";
  if (argument.type === "field_expression") return FILLS_ARRAY.test(callee) ? "lend" : undefined;
  const isFirst = argument.type === "identifier" && argument.previousSibling?.type === "(";
  return isFirst && /^[A-Z][A-Z\d_]+$/.test(callee) && call.parent!.type === "expression_statement"
    ? "lend"
    : undefined;
}

export function storageInC(name: SyntaxNode, declaration: SyntaxNode): Storage | undefined {
  const whole = declaration.type === "init_declarator" ? declaration.parent! : declaration;
  if (/^(?:static|extern|va_list|jmp_buf|constexpr|__block)\b/.test(whole.text)) return "fixed";
  return /^(?:pointer|array)_declarator$/.test(name.parent!.type) ? "reference" : "value";
}

/** A variable ends with its function, whoever has its address. An array shrinks to a pointer when it is passed. */
function objects({ text, inputs, outputs, locals }: Move): boolean {
  const isArray = ({ declaration }: Binding): boolean => /^\w+\s*\[/.test(declaration);
  const isStored = namesAny(text, /(?:\.|->)\w+\s*=\s*(\w+)\s*[;+]/g, locals.filter(isArray));
  if (isStored || locals.some(({ escapes }) => escapes)) return true;
  if (outputs.some(isArray) || (outputs.length > 0 && locals.some(isArray))) return true;
  return inputs.some(isArray) && /sizeof|_?countof|ARRAY_?(?:SIZE|LEN)|nitems/i.test(text);
}

export const cVariables: VariableSyntax = {
  names: "identifier type_identifier",
  places: {
    pattern: `pointer_declarator.declarator array_declarator.declarator reference_declarator parenthesized_declarator
      function_declarator.declarator structured_binding_declarator parenthesized_expression`,
    part: "field_expression.argument subscript_expression.argument",
    declare: `declaration.declarator init_declarator.declarator parameter_declaration.declarator
      optional_parameter_declaration.declarator for_range_loop.declarator`,
    fixed: "enumerator.name",
    update: "update_expression.argument",
    call: "call_expression.function",
    ignore: "qualified_identifier.name function_definition.declarator",
  },
  useOf: useInC,
  scopes: "compound_statement for_statement for_range_loop if_statement while_statement switch_statement catch_clause",
  unset: "declaration",
  storageOf: storageInC,
  changedParts: "output",
  // A macro may hide a jump.
  pinned:
    /\b(?:va_start|alloca|\w*setjmp|vfork|__func__|__FUNCTION__)\b|\b(?=[A-Z_]*(?:RETURN|GOTO|TRY|CHECK|ASSERT_|FAIL|BAIL|THROW|BREAK))[A-Z_]+\s*[(;]|^\s*(?:#|[A-Z][A-Z\d_]+;)/gm,
  // So may a macro that stands for the head of a loop.
  opaque:
    /\b\w*(?:FOR_?EACH|for_?each)\w*\s*\([^;{}]*\)\s*[{\w]|^\s*#\s*(?:el|define|include)|^\s*(?:struct|union|class) \w+\s*\{|^\s*using\s/m,
  fallsThrough: true,
  naming: "snake",
  objects,
};
