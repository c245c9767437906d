import type { SyntaxNode } from "../../parser/node.js";
import { enclosing, importAt, nodesOfType, type StructureDescription } from "../../structure/description.js";
import type { Import, Reach } from "../../structure/file-structure.js";

const PATHS = ["scoped_identifier", "scoped_type_identifier"];
const ONLY_A_HINT = /^#\[(?:inline|must_use|cold|track_caller|doc|allow\(clippy::\w+\))(?!\w)/;

/** Those that can change whether, or from where, an item is used. */
function attributesOf(item: SyntaxNode): string[] {
  const found: string[] = [];
  for (let node = item.previousSibling; node?.type === "attribute_item"; node = node.previousSibling)
    found.push(node.text);
  return found.filter((text) => !ONLY_A_HINT.test(text));
}

/** The modules within the file that a node stands in, the outermost first. */
function inlineModules(node: SyntaxNode): string[] {
  const outer = enclosing(node, ({ type }) => type === "mod_item");
  return outer ? [...inlineModules(outer), outer.child("name")!.text] : [];
}

/** `a::{b, c::*}` is `a::b` and `a::c`. */
function pathsIn(tree: SyntaxNode | undefined): string[] {
  if (!tree) return [];
  if (tree.type === "use_list") return tree.namedChildren.flatMap(pathsIn);
  if (tree.type === "use_as_clause") return pathsIn(tree.child("path"));
  if (tree.type !== "scoped_use_list") return [tree.text.replace(/\s|(?:::)?\*$/g, "")];
  const prefix = tree.child("path")?.text;
  return pathsIn(tree.child("list")).map((rest) => (prefix ? `${prefix}::${rest}` : rest));
}

/** As it would be written at the top of the file. Within `mod tests`, `super::a` is `self::a`. */
function fromFile(path: string, node: SyntaxNode): string {
  const [segments, around] = [path.split("::"), inlineModules(node)];
  if (around.length === 0 || !/^(?:self|super)$/.test(segments[0]!)) return path;
  while (segments[0] === "super" && around.pop()) segments.shift();
  return ["self", ...around, ...segments].join("::");
}

function importsIn(node: SyntaxNode): Import[] {
  if (node.type === "use_declaration")
    return pathsIn(node.child("argument")).map((path) => importAt(node, fromFile(path, node)));
  if (node.type === "extern_crate_declaration") return [importAt(node, node.child("name")!.text)];
  if (node.type === "mod_item") return node.child("body") ? [] : [declaredModule(node)];
  const isWhole = !PATHS.includes(node.parent!.type) && /^[a-z_][\w:]*$/.test(node.text);
  if (!isWhole || enclosing(node, ({ type }) => type === "use_declaration")) return [];
  return [importAt(node, fromFile(node.child("path")?.text ?? "", node))];
}

function declaredModule(item: SyntaxNode): Import {
  const names = attributesOf(item).flatMap((text) => /\bpath\s*=\s*"([^"]+)"/.exec(text)?.[1] ?? []);
  return importAt(item, [...inlineModules(item), item.child("name")!.text].join("::"), { form: "module", names });
}

/** The rows on which a macro is invoked. In the tree, its arguments may have become a plain block or module. */
const macroRows = new WeakMap<object, boolean[]>();

/** A trait, a macro or an attribute around a function may call it. */
function mayCallItsFunctions(outer: SyntaxNode): boolean {
  if (/^(?:trait_item|macro_\w+|token_tree)$/.test(outer.type) || outer.child("trait")) return true;
  if (outer.parent && macroRows.get(outer.tree)![outer.row]) return true;
  return /^(?:impl|mod|function)_item$/.test(outer.type) && attributesOf(outer).length > 0;
}

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  if (unit.type !== "function_item" || name === "main" || name.startsWith("_")) return undefined;
  const isOpen =
    unit.childOfType("visibility_modifier") ?? unit.childOfType("function_modifiers")?.childOfType("extern_modifier");
  if (isOpen || attributesOf(unit).length > 0 || enclosing(unit, mayCallItsFunctions)) return undefined;
  return /#!\[allow\([^)]*\b(?:dead_code|unused)\b/.test(unit.tree.text) ? undefined : "project";
}

export default {
  module(root, { source }) {
    macroRows.set(
      root.tree,
      source.original.split("\n").map((row) => /\w!\s*[({[]/.test(row)),
    );
    const all = nodesOfType(root, "use_declaration", "extern_crate_declaration", "mod_item", ...PATHS).flatMap(
      importsIn,
    );
    const firsts = new Map(all.toReversed().map((each) => [`${each.form} ${each.names} ${each.target}`, each]));
    return { imports: [...firsts.values()].sort((a, b) => a.line - b.line) };
  },
  privateReach,
  classes: {
    types: ["struct_item", "enum_item", "impl_item"],
    receiver: (method) => (method.child("parameters")?.childOfType("self_parameter") ? "self" : undefined),
    builtIn:
      /^(?:Self|Option|Some|None|Result|Ok|Err|Vec|String|Box|Clone|Copy|Default|Drop|From|Into|Iterator|Send|Sync|Sized|Fn(?:Mut|Once)?)$/,
  },
} satisfies StructureDescription;
