import type { UnitHeader } from "../../analyzer.js";
import type { Role } from "../../engine/roles.js";
import { all, catchBody } from "../families/defaults.js";
import { indentBased } from "../families/indent-based.js";
import { nameFromContext, nameText, type LambdaNaming } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { RUBY_CALLS } from "./ruby-calls.js";
import { rubyRecovery } from "./ruby-repairs.js";

const lambdas: LambdaNaming = {
  assignments: {
    assignment: "left",
    operator_assignment: "left",
    optional_parameter: "name",
    keyword_parameter: "name",
  },
  calls: { call: "method" },
  wrappers: ["parenthesized_statements", "argument_list", "block_argument", "pair"],
};

const CLASSES = ["class", "module", "singleton_class"];

/** `lambda { }` and `proc { }` are lambdas, as `-> { }` is. */
function makesLambda(call: SyntaxNode): boolean {
  const method = call.child("method");
  if (!method || method.end - call.start > "Proc.new".length) return false;
  return /^(?:lambda|proc|Proc\.new)$/.test(call.tree.text.slice(call.start, method.end));
}

function blockRole(block: SyntaxNode): Role | undefined {
  if (block.parent!.type === "lambda") return undefined;
  return makesLambda(block.parent!) ? "lambda" : "block";
}

function tryIfHandled(body: SyntaxNode): Role | undefined {
  return body.childOfType("rescue", "ensure") ? "try" : undefined;
}

function isCatchAll(arm: SyntaxNode): boolean {
  return arm.child("pattern")?.type === "identifier";
}

function nameLambda(value: SyntaxNode): Partial<UnitHeader> {
  const pair = value.parent!;
  const key = pair.parent?.type === "hash" ? pair.child("key") : undefined;
  return key ? { name: nameText(key).replace(/^:/, ""), declaration: pair } : nameFromContext(value, lambdas);
}

/** A symbol tells `let(:user)` from `let(:cart)`, as a string does for `it "works"`. */
function labelBySymbol(call: SyntaxNode): Partial<UnitHeader> | undefined {
  const symbol = call.child("arguments")?.namedChildren[0];
  const method = call.child("method");
  if (symbol?.type !== "simple_symbol" || !method || call.child("receiver")) return undefined;
  return { label: `${nameText(method)}(${nameText(symbol)}) callback` };
}

function describeUnit(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  if (unit.type === "lambda") return nameLambda(unit);
  if (unit.field === "block") return makesLambda(unit.parent!) ? nameLambda(unit.parent!) : labelBySymbol(unit.parent!);
  const object = unit.child("object");
  return object && object.type !== "self" ? { owner: nameText(object) } : undefined;
}

function countParameters(unit: SyntaxNode): number {
  const declared = unit.child("parameters")?.namedChildren ?? [];
  return declared.filter(({ field, type }) => field !== "locals" && type !== "hash_splat_nil").length;
}

function isHeader(child: SyntaxNode): boolean {
  if (child.parent!.type === "rescue_modifier") return child.field === "body";
  return ["condition", "value", "pattern", "exceptions"].includes(child.field ?? "");
}

export default indentBased({
  id: "ruby",
  testMarker: { pattern: /<(?<=^[ \t]*class [\w:]+ ?<) ?(?:Minitest::Test|(?:ActiveSupport|Test::Unit)::TestCase)\b/ },
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-ruby.wasm",
  nodes: {
    ...all("function", "method", "singleton_method"),
    lambda: "lambda",
    ...all(blockRole, "block", "do_block"),
    ...all("scope", "class", "module"),
    body_statement: (body) => (CLASSES.includes(body.parent!.type) ? "initializer" : tryIfHandled(body)),
    ...all("if", "if", "unless", "if_modifier", "unless_modifier"),
    elsif: "else-if",
    else: (node) => (node.field === "alternative" ? "else" : undefined),
    conditional: "ternary",
    ...all("loop", "for", "while", "until", "while_modifier", "until_modifier"),
    ...all("switch", "case", "case_match"),
    when: "arm",
    in_clause: (arm) => (isCatchAll(arm) ? undefined : "arm"),
    ...all("guard", "if_guard", "unless_guard"),
    begin: tryIfHandled,
    ...all("catch", "rescue", "rescue_modifier"),
    ...all("operation", "binary", "operator_assignment"),
    parenthesized_statements: "group",
    ...all("comment", "comment", "uninterpreted"),
    ...all("string", "string", "heredoc_body", "regex", "subshell", "delimited_symbol", "bare_string", "bare_symbol"),
    interpolation: "interpolation",
    ...all("number", "integer", "float"),
    assignment: (node) =>
      /^(?:constant|scope_resolution)$/.test(node.child("left")?.type ?? "") ? "constant" : undefined,
  },
  tokens: { ...all("and", "&&", "and"), ...all("or", "||", "or"), ...all("fallback", "||=", "&&=") },
  isHeader,
  statements: {
    within: [
      "program",
      "body_statement",
      "block_body",
      "then",
      "else",
      "do",
      "begin",
      "ensure",
      "begin_block",
      "end_block",
    ],
    exceptTypes: ["heredoc_body", "empty_statement", "rescue", "else", "ensure"],
  },
  lambdas,
  calls: RUBY_CALLS,
  // `a rescue b` always has a value to give.
  catchBody: (node) => (node.type === "rescue" ? catchBody(node) : undefined),
  recovery: rubyRecovery,
  describeUnit,
  describeInitializer: ({ parent }) => ({ at: parent!.firstChild, declaration: parent }),
  countParameters,
  scopeName: (node) =>
    nameText(node.child("name") ?? node)
      .replace(/^::/, "")
      .replaceAll("::", "."),
  mentions: [...CLASSES, "hash", "hash_splat_nil", "simple_symbol", "self", "constant", "scope_resolution"],
});
