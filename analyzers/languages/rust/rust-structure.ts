import type { SyntaxNode } from "../../parser/node.js";
import { enclosing, type StructureDescription } from "../../structure/description.js";
import type { Reach } from "../../structure/file-structure.js";
import { attributesOf, importsOf } from "./rust-imports-structure.js";

const ONLY_A_HINT = /^#\[(?:inline|must_use|cold|track_caller|doc|allow\(clippy::\w+\))(?!\w)/;

/** One that can change whether, or from where, an item is used. */
function hasAttribute(item: SyntaxNode): boolean {
  return attributesOf(item).some((text) => !ONLY_A_HINT.test(text));
}

/** The rows on which a macro is invoked. In the tree, its arguments may have become a plain block or module. */
const macroRows = new WeakMap<object, boolean[]>();

/** A trait, a macro or an attribute around a function may call it. */
function mayCallItsFunctions(outer: SyntaxNode): boolean {
  if (/^(?:trait_item|macro_\w+|token_tree)$/.test(outer.type) || outer.child("trait")) return true;
  if (outer.parent && macroRows.get(outer.tree)![outer.row]) return true;
  return /^(?:impl|mod|function)_item$/.test(outer.type) && hasAttribute(outer);
}

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  if (unit.type !== "function_item" || name === "main" || name.startsWith("_")) return undefined;
  const isOpen =
    unit.childOfType("visibility_modifier") ?? unit.childOfType("function_modifiers")?.childOfType("extern_modifier");
  if (isOpen || hasAttribute(unit) || enclosing(unit, mayCallItsFunctions)) return undefined;
  return /#!\[allow\([^)]*\b(?:dead_code|unused)\b/.test(unit.tree.text) ? undefined : "project";
}

export default {
  module(root, { source }) {
    const rows = source.original.split("\n");
    macroRows.set(
      root.tree,
      rows.map((row) => /\w!\s*[({[]/.test(row)),
    );
    return { imports: importsOf(root, rows) };
  },
  privateReach,
  classes: {
    types: ["struct_item", "enum_item", "impl_item"],
    receiver: (method) => (method.child("parameters")?.childOfType("self_parameter") ? "self" : undefined),
    builtIn:
      /^(?:Self|Option|Some|None|Result|Ok|Err|Vec|String|Box|Clone|Copy|Default|Drop|From|Into|Iterator|Send|Sync|Sized|Fn(?:Mut|Once)?)$/,
  },
} satisfies StructureDescription;
