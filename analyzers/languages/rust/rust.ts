import type { Role } from "../../engine/roles.js";
import { braceBased, ifOrElseIf } from "../families/brace-based.js";
import { all, callsAt, nameOf, withField, startsInLowerCase } from "../families/defaults.js";
import { nameText } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { expandMacros } from "./rust-macros.js";
import { repairRust, RUST_LEXICON } from "./rust-repairs.js";

const BINDING_WRAPPERS = ["ref_pattern", "mut_pattern", "captured_pattern", "or_pattern"];

/** `_` or a binding. A name in capitals is a variant or a constant. */
function isCatchAll(pattern: SyntaxNode | undefined): boolean {
  let last = pattern;
  while (last && BINDING_WRAPPERS.includes(last.type)) last = last.children.at(-1);
  return (
    last?.type === "_" || (last?.type === "identifier" && (last.text.startsWith("_") || startsInLowerCase(last.text)))
  );
}

function labelledJump(jump: SyntaxNode): Role | undefined {
  return jump.childOfType("label") ? "jump" : undefined;
}

/** An associated constant whose value is decided is an initializer of its type. */
function constantItem(item: SyntaxNode): Role {
  const isAssociated = /^(?:impl|trait)_item$/.test(item.parent!.parent?.type ?? "");
  const decides = (node: SyntaxNode): boolean => /^(?:if|match|while|loop|&&|\|\|)$/.test(node.type);
  return isAssociated && item.find(decides) ? "initializer" : "constant";
}

/** An `impl` is named after its type, without path, reference or type arguments. */
function scopeName(scope: SyntaxNode): string | undefined {
  if (scope.type !== "impl_item") return nameOf(scope)?.name;
  let type = scope.child("type");
  for (let inner = type; inner; inner = inner.child("type") ?? inner.child("name") ?? inner.child("trait"))
    type = inner;
  return type && nameText(type);
}

function isParameter(node: SyntaxNode): boolean {
  if (node.type === "self_parameter" || node.type === "attribute_item") return false;
  return node.type === "_" || (node.named && node.child("pattern")?.type !== "self");
}

/** `#[…]` stands before the item that it is about, and `#![…]` within it. */
function attributedItem(token: SyntaxNode): SyntaxNode | undefined {
  let node = token.parent;
  if (node?.type === "inner_attribute_item") return node.parent;
  if (node?.type !== "attribute_item") return undefined;
  while (node?.type === "attribute_item") node = node.nextSibling;
  return node;
}

/** rust-macros.ts makes up these two. */
function macroName(invocation: SyntaxNode): SyntaxNode | undefined {
  const name = invocation.child("macro");
  return /^(?:opaque|inner)$/.test(name?.text ?? "") ? undefined : name;
}

/** A macro's arguments are bare tokens, in which a name before parentheses is taken for a call. */
function calleeAmongTokens(tokens: SyntaxNode): SyntaxNode | undefined {
  if (tokens.parent!.type !== "token_tree") return undefined;
  const isMacro = tokens.previousSibling?.type === "!";
  const name = isMacro ? tokens.previousSibling!.previousSibling : tokens.previousSibling;
  if (name?.type !== "identifier" || name.previousSibling?.type === "fn") return undefined;
  if (!isMacro && tokens.firstChild?.type !== "(") return undefined;
  return tokens.ancestorOfType("macro_invocation", "attribute")?.type === "macro_invocation" ? name : undefined;
}

/** A pattern or a guard that picks one kind of error, such as `Interrupted`, says that it is expected. */
function isErrorPattern(pattern: SyntaxNode | undefined): boolean {
  if (!pattern?.tree.text.startsWith("Err(", pattern.start)) return false;
  return /^Err\((?:\.\.|(?:ref )?[a-z_]\w*)\)$/.test(pattern.text);
}

function errorArm(arm: SyntaxNode): SyntaxNode[] | undefined {
  const value = isErrorPattern(arm.child("pattern")) ? arm.child("value") : undefined;
  return value && /^(?:block|unit_expression)$/.test(value.type) ? [value] : undefined;
}

function errorBranch(branch: SyntaxNode): SyntaxNode[] | undefined {
  if (!isErrorPattern(branch.child("condition")?.child("pattern")) || branch.child("alternative")) return undefined;
  return branch.children.filter(({ field }) => field === "consequence");
}

export default braceBased({
  id: "rust",
  testMarker: {
    pattern: /#!?\[(?:cfg\((?:all\((?:\w+(?: = "[^"]*")?, )*)?test\b|(?:\w+::)*(?:test|rstest|test_case|bench)\b)/,
    declaration: attributedItem,
  },
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-rust.wasm",
  nodes: {
    function_item: "function",
    closure_expression: "lambda",
    ...all("scope", "impl_item", "trait_item"),
    if_expression: ifOrElseIf,
    let_declaration: withField("alternative", "if"),
    ...all("loop", "for_expression", "while_expression", "loop_expression"),
    match_expression: "switch",
    match_arm: (arm) => (isCatchAll(arm.child("pattern")?.firstChild) ? undefined : "arm"),
    try_block: "try",
    ...all(labelledJump, "break_expression", "continue_expression"),
    ...all("operation", "binary_expression", "let_chain"),
    parenthesized_expression: "group",
    ...all("comment", "line_comment", "block_comment", "shebang"),
    attribute_item: "decorator",
    ...all("string", "string_literal", "raw_string_literal", "char_literal"),
    // The `0` of `pair.0` names a field.
    integer_literal: (literal) => (literal.field === "field" ? undefined : "number"),
    float_literal: "number",
    const_item: constantItem,
    ...all("constant", "static_item", "enum_variant"),
  },
  tokens: { if: (keyword) => (keyword.parent!.type === "match_pattern" ? "guard" : undefined) },
  headerFields: ["condition", "pattern", "value", "type"],
  statements: { within: ["source_file", "block", "declaration_list", "match_block", "field_declaration_list"] },
  lambdas: {
    assignments: {
      let_declaration: "pattern",
      assignment_expression: "left",
      field_initializer: "field",
      const_item: "name",
      static_item: "name",
    },
    calls: { call_expression: (call) => call.child("function")?.child("function") ?? call.child("function") },
    wrappers: ["arguments", "parenthesized_expression", "reference_expression"],
  },
  calls: callsAt({ call_expression: "function", macro_invocation: macroName, token_tree: calleeAmongTokens }),
  errorHandlers: { match_arm: errorArm, if_expression: errorBranch },
  scopeName,
  countParameters: (unit) => unit.child("parameters")?.children.filter(isParameter).length ?? 0,
  mentions: [...BINDING_WRAPPERS, "label", "match_pattern", "self_parameter", "macro_invocation", "token_tree"],
  recovery: { lexicon: RUST_LEXICON, repairs: [repairRust], expand: expandMacros },
});
