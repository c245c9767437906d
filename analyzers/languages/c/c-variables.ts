import type { SyntaxNode } from "../../parser/node.js";
import type { Move, Storage, Use, VariableSyntax } from "../families/variable-syntax.js";

export function useInC(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (node.type === "type_identifier") return node.field === "declarator" ? "fixed" : "read";
  if (parent.type === "pointer_expression" && parent.firstChild!.type === "&") {
    return parent.parent!.type === "argument_list" ? "lend" : "address";
  }
  if (parent.type === "assignment_expression" && node.field === "left") {
    return node.nextSibling!.type === "=" ? "assign" : "update";
  }
  return node.nextSibling?.type === "->" ? "read" : undefined;
}

export function storageInC(name: SyntaxNode, declaration: SyntaxNode): Storage | undefined {
  const whole = declaration.type === "init_declarator" ? declaration.parent! : declaration;
  if (/^(?:static|extern|va_list|jmp_buf|constexpr|__block)\b/.test(whole.text)) return "fixed";
  return /^(?:pointer|array)_declarator$/.test(name.parent!.type) ? "reference" : "value";
}

/** An array ends with its function, and shrinks to a pointer when it is passed. */
function objects({ text, inputs, outputs, locals }: Move): boolean {
  const isArray = ({ declaration }: { declaration: string }): boolean => /^\w+\s*\[/.test(declaration);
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
  opaque: /^\s*#\s*(?:el|define|include)|^\s*(?:struct|union|class) \w+\s*\{|^\s*using\s/m,
  fallsThrough: true,
  naming: "snake",
  objects,
};
