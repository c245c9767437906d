import type { ScoredSection } from "../../engine/section.js";
import type { SyntaxNode } from "../../parser/node.js";
import {
  importAt,
  isInFunction,
  nodesOfType,
  unquoted,
  type StructureDescription,
} from "../../structure/description.js";
import type { Import, Reach } from "../../structure/file-structure.js";

/** Ruby itself calls these. */
const HOOKS =
  /^(?:initialize\w*|method_\w+|respond_to_missing\?|inherited|included|extended|prepended|const_missing|marshal_\w+|coerce|to_\w+|each)$/;

function importsIn(call: SyntaxNode, section: ScoredSection): Import[] {
  const method = call.child("method")?.text ?? "";
  if (!/^(?:require|require_relative|autoload)$/.test(method)) return [];
  const literal = call.child("arguments")?.namedChildren.at(-1);
  if (literal?.type !== "string" || literal.childOfType("interpolation")) return [];
  const kind = method === "autoload" || isInFunction(call, section) ? "dynamic" : "static";
  return [importAt(call, unquoted(literal), method === "require_relative" ? { kind, form: "file" } : { kind })];
}

/** `private def total`, or a method below a `private` that stands alone. */
function isPrivate(method: SyntaxNode): boolean {
  if (method.parent!.type === "argument_list") return method.parent!.parent!.child("method")?.text === "private";
  let before = method.previousSibling;
  while (before && !(before.type === "identifier" && /^(?:private|protected|public)$/.test(before.text)))
    before = before.previousSibling;
  return before?.text === "private";
}

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  if (unit.type !== "method" || HOOKS.test(name) || !isPrivate(unit)) return undefined;
  return /\b(?:__)?send(?:__)?[( ](?!:\w+[?!=]?[,)\s])|\bmethod\((?!:)/.test(unit.tree.text) ? undefined : "project";
}

/** A module's methods override those of classes that it does not name. */
function basesOf(type: SyntaxNode): string[] {
  const calls =
    type
      .child("body")
      ?.namedChildren.filter((node) => /^(?:include|prepend)$/.test(node.child("method")?.text ?? "")) ?? [];
  const mixins = calls.flatMap((call) => call.child("arguments")?.namedChildren ?? []);
  const bases = [...(type.child("superclass")?.namedChildren ?? []), ...mixins].map(({ text }) => text);
  return type.type === "module" ? [...bases, "?"] : bases;
}

export default {
  module: (root, section) => ({ imports: nodesOfType(root, "call").flatMap((call) => importsIn(call, section)) }),
  privateReach,
  classes: {
    types: ["class", "module"],
    receiver: (method) => (method.type === "singleton_method" ? undefined : "self"),
    hasBareMembers: true,
    constructors: /^initialize$/,
    builtIn:
      /^(?:Object|Kernel|String|Symbol|Integer|Float|Array|Hash|Set|Range|Regexp|Proc|Struct|Comparable|Enumerable|(?:Standard|Argument|Runtime|NotImplemented)Error)$/,
    bases: basesOf,
  },
} satisfies StructureDescription;
