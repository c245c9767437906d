import type { Language } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import type { SyntaxNode } from "../../parser/node.js";
import { withDefaults, type LanguageDescription } from "./defaults.js";

const IF_TYPE = /^if_(?:statement|expression|element)$/;

/** The rule for an `if` node: straight after an `else`, it continues that chain. */
export function ifOrElseIf(node: SyntaxNode): Role {
  const keyword = node.previousSibling;
  return keyword && isElseOfIf(keyword) ? "else-if" : "if";
}

/** The rule for the keyword `else`. That of an `else if` is counted with the `if`. */
export function plainElse(keyword: SyntaxNode): Role | undefined {
  return isElseOfIf(keyword) && !IF_TYPE.test(keyword.nextSibling?.type ?? "") ? "else" : undefined;
}

function isElseOfIf(keyword: SyntaxNode): boolean {
  if (keyword.type !== "else") return false;
  const owner = keyword.parent!.type;
  return owner === "else_clause" || IF_TYPE.test(owner);
}

/** Languages whose blocks are in braces, with C's `else`, `&&` and `||`. */
export function braceBased(description: LanguageDescription): Language {
  return withDefaults(description, { else: plainElse, "&&": "and", "||": "or" });
}
