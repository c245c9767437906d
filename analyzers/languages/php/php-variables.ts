import type { SyntaxNode } from "../../parser/node.js";
import { hasWord, type Storage, type Use, type VariableSyntax } from "../families/variable-syntax.js";

/** Functions of the standard library that take their first argument by reference. */
const CHANGES_FIRST =
  /^(?:array_(?:push|pop|shift|unshift|splice|walk\w*|multisort)|\w{0,4}sort|shuffle|reset|end|next|prev|settype)$/;
/** The position of the argument that these fill in. */
const FILLS: Record<string, number> = {
  preg_match: 2,
  preg_match_all: 2,
  parse_str: 1,
  exec: 1,
  str_replace: 3,
  preg_replace: 4,
};

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (node.type === "variable_name" && node.text === "$this") return "ignore";
  if (parent.type === "foreach_statement") return inForeach(node);
  if (parent.type === "subscript_expression") return node.previousSibling ? "read" : "part";
  if (parent.type === "list_literal" && node.nextSibling?.type === "=>") return "read";
  return parent.type === "argument" ? asArgument(parent) : undefined;
}

/** `foreach ($list as &$item)` changes the list. */
function inForeach(node: SyntaxNode): Use {
  if (node.previousSibling?.type === "as") return "assign";
  return /^\s*as[^)]*&/.test(node.tree.text.slice(node.end, node.end + 80)) ? "update" : "read";
}

/** A variable that is first named as an argument can only be one that the call fills in. */
function isFirstMention(argument: SyntaxNode): boolean {
  let unit = argument.parent;
  while (unit && !/^(?:function_definition|method_declaration)$/.test(unit.type)) unit = unit.parent;
  const name = argument.text;
  return (
    unit !== undefined && /^\$[a-z]\w*$/.test(name) && !hasWord(unit.tree.text.slice(unit.start, argument.start), name)
  );
}

const signatures = new WeakMap<object, Map<string, string[]>>();

/** The parameters of the file's own functions that take something by reference. */
function parametersOf(tree: SyntaxNode["tree"]): Map<string, string[]> {
  if (!signatures.has(tree)) {
    const found = [...tree.text.matchAll(/\bfunction &?(\w+)\s*\(([^{;]{0,500}&\s*\$[^{;]{0,500})/g)];
    signatures.set(tree, new Map(found.map(([, name, list]) => [name!, list!.split(",")])));
  }
  return signatures.get(tree)!;
}

function asArgument(argument: SyntaxNode): Use {
  const list = argument.parent!;
  const callee = list.parent!.child("function")?.text.replace(/^\\/, "") ?? "";
  const position = list.namedChildren.findIndex((each) => each.is(argument));
  if (position === 0 && CHANGES_FIRST.test(callee)) return "update";
  const name = list.parent!.child("name")?.text ?? callee;
  if (parametersOf(argument.tree).get(name)?.[position]?.includes("&")) return "update";
  const isFilled = FILLS[callee] === position || (isFirstMention(argument) && !/^(?:isset|empty)$/.test(callee));
  return isFilled ? "assign" : "read";
}

function storageOf(_: SyntaxNode, declaration: SyntaxNode): Storage {
  return declaration.childOfType("reference_modifier") ? "alias" : "value";
}

export const phpVariables: VariableSyntax = {
  names: "variable_name",
  places: {
    pattern: "list_literal pair",
    declare: "simple_parameter.name variadic_parameter.name property_promotion_parameter.name",
    copy: "anonymous_function_use_clause",
    fixed: "global_declaration static_variable_declaration.name",
    assign: "assignment_expression.left catch_clause.name",
    update: "augmented_assignment_expression.left update_expression.argument unset_statement",
    address: "by_ref reference_assignment_expression.left reference_assignment_expression.right",
    ignore: "scoped_property_access_expression.name",
  },
  useOf,
  scopes: "",
  assignmentDeclares: "function",
  redeclares: true,
  storageOf,
  changedParts: "output",
  pinned: /\bfunc_(?:get|num)_args?\b|\b__(?:FUNCTION|METHOD)__\b|\bdebug_backtrace\b|\b(?:break|continue) \d|\?>|<\?/g,
  opaque:
    /(?<![>:\w$])(?:compact|extract|get_defined_vars|eval)\s*\(|(?<![>:\w$])(?:include|require)(?:_once)?[ (]|\$\$|\$\{/,
  isConstructor: (unit) => unit.child("name")?.text === "__construct" && unit.parent!.parent!.text.includes("readonly"),
  fallsThrough: true,
  spreads: true,
};
