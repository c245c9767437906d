import type { SyntaxNode } from "../../parser/node.js";
import { captures, type Use, type VariableSyntax } from "../families/variable-syntax.js";

function useOf(node: SyntaxNode): Use | undefined {
  const parent = node.parent!;
  if (node.type === "word") return isFilledIn(node, parent) ? "assign" : "ignore";
  if (parent.type !== "variable_assignment" || node.field !== "name") return undefined;
  if (parent.parent!.type === "declaration_command") return "hoist";
  return node.nextSibling?.type === "=" ? "assign" : "update";
}

function isFilledIn(word: SyntaxNode, command: SyntaxNode): boolean {
  const isName = word.field === "argument" && /^[a-z_]\w*$/i.test(word.text);
  return isName && /^(?:read|mapfile|readarray)$/.test(command.child("name")?.text ?? "");
}

export const bashVariables: VariableSyntax = {
  names: "variable_name word",
  places: {
    part: "subscript.name",
    hoist: "declaration_command",
    assign: "for_statement.variable",
    update: "postfix_expression unset_command",
  },
  useOf,
  scopes: "",
  namesWithin: (node) =>
    node.type === "test_command" && node.text.startsWith("((") ? captures(node.text, /([a-z_]\w*)/gi) : undefined,
  assignmentDeclares: "function",
  redeclares: true,
  changedParts: "output",
  dynamicScope: true,
  // The arguments and the last status are each function's own. A `local IFS` acts on commands that do not name it.
  pinned:
    /\$\{?#?[\d@*#?]|\b(?:shift|getopts|FUNCNAME|PIPESTATUS|trap)\b|\bset --|\blocal [A-Z]|\b(?:break|continue) \d|\bfor \w+(?:;|$)|;;?&/gm,
  opaque: /\beval\b|\$\{!|\b(?:local|declare) -\w*n/,
  naming: "snake",
};
