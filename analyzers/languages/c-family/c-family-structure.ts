// C, C++ and Objective-C.
import type { ScoredSection } from "../../engine/section.js";
import type { SyntaxNode } from "../../parser/node.js";
import { enclosing, nodesOfType, type StructureDescription } from "../../structure/description.js";
import type { Import, Reach } from "../../structure/file-structure.js";

/** Libraries find these through the types of their arguments. */
const FOUND_BY_ARGUMENT = /^(?:swap|begin|end|get|PrintTo|to_json|from_json|hash_value|serialize|operator.*)$/;

/** From the text, since the preprocessor's lines are gone from the tree. */
function includesOf({ source, lines }: ScoredSection): Import[] {
  return source.original.split("\n").flatMap((text, row) => {
    const [, quoted, angled] = /^\s*#\s*(?:include|import)\s*(?:"([^"]+)"|<([^>]+)>)/.exec(text) ?? [];
    if (!(quoted ?? angled) || lines.isComment(row)) return [];
    return [{ target: (quoted ?? angled)!, line: row + 1, kind: "static", ...(quoted && { form: "file" }) } as Import];
  });
}

function isPrivateMember(unit: SyntaxNode): boolean {
  const type = unit.parent!.parent!;
  if (type.childOfType("base_class_clause") || /\bfriend\b/.test(type.text)) return false;
  let label = unit.previousSibling;
  while (label && label.type !== "access_specifier") label = label.previousSibling;
  return label ? label.text === "private" : type.type === "class_specifier";
}

function isLocalToFile(unit: SyntaxNode, header: string): boolean {
  if (unit.parent!.type === "field_declaration_list") return isPrivateMember(unit);
  const isAnonymous = (outer: SyntaxNode): boolean => outer.type === "namespace_definition" && !outer.child("name");
  if (header.includes("::") || enclosing(unit, ({ type }) => type === "field_declaration_list")) return false;
  return /\bstatic\b/.test(header) || enclosing(unit, isAnonymous) !== undefined;
}

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  // A name in capitals is a macro that stands for the real one; a function without a type is a constructor or a macro.
  if (unit.type !== "function_definition" || !unit.child("type") || !/[a-z]/.test(name) || FOUND_BY_ARGUMENT.test(name))
    return undefined;
  const header = unit.tree.text.slice(unit.start, unit.child("body")?.start).split(`${name}(`)[0]!;
  const isMarked = /\b(?:inline|virtual|extern|__\w+)\b|\[\[/.test(header) || attributed.get(unit.tree)?.has(name);
  return !isMarked && isLocalToFile(unit, header) ? "project" : undefined;
}

/** The functions that have an attribute, which is gone from the tree: `constructor`, `used`, `unused`. */
const attributed = new WeakMap<object, Set<string>>();

function namesNearAttributes(original: string): Set<string> {
  const declarations = original.matchAll(/^.*(?:__attribute|\[\[|UNUSED|__\w*(?:used|init|exit)\b|INLINE).*\n?.*/gm);
  return new Set([...declarations].flatMap(([text]) => text.match(/\w+/g) ?? []));
}

function prototypesOf(root: SyntaxNode): SyntaxNode[] {
  const statics = root.namedChildren.filter((node) => node.type === "declaration" && node.text.startsWith("static"));
  const names = statics.flatMap((node) => nodesOfType(node, "function_declarator")[0]?.child("declarator") ?? []);
  return names.filter(({ type }) => type === "identifier");
}

/** What macros paste together: `on_##name` is `on_*`. */
function pastedNames(original: string): string[] {
  if (!original.includes("##")) return [];
  const pasted = [...original.matchAll(/\b(\w+)(?:[ \t]*##[ \t]*(\w+))+/g)];
  return pasted.flatMap(([, first, last]) => [`${first}*`, `*${last}`]);
}

/** A library's macro outside any function pastes too: `G_DEFINE_TYPE(Cart, cart, …)` uses `cart_init`. */
function namesFromMacros(original: string): string[] {
  const calls = [...original.matchAll(/^(?:static )?[A-Z][A-Z\d_]{3,} ?\(([^()]*)/gm)];
  const names = calls.flatMap(([, list]) => list!.split(",").map((each) => each.trim()));
  return names.filter((name) => /^[a-z]\w+$/.test(name)).flatMap((name) => [`${name}_*`, `*_${name}`]);
}

export default {
  module(root, section) {
    const { original } = section.source;
    attributed.set(root.tree, namesNearAttributes(original));
    return {
      imports: includesOf(section),
      prototypes: prototypesOf(root),
      patterns: [...pastedNames(original), ...namesFromMacros(original)],
    };
  },
  privateReach,
  classes: {
    types: ["class_specifier", "struct_specifier"],
    fields: ["field_declaration"],
    hasBareMembers: true,
    isTypeName: ({ type }) => type === "type_identifier",
    builtIn:
      /^(?:\w+_t|string|string_view|vector|array|pair|tuple|optional|function|(?:unordered_)?(?:map|set)|(?:unique|shared|weak)_ptr)$/,
  },
} satisfies StructureDescription;
