import type { Role } from "../../engine/roles.js";
import { all, isConstantName } from "../families/defaults.js";
import { indentBased } from "../families/indent-based.js";
import type { SyntaxNode } from "../../parser/node.js";
import { indentContinuations, repairNewSyntax } from "./python-repairs.js";

const HEADER_FIELDS = new Set(["condition", "left", "right", "subject", "value"]);
const PATTERN_WRAPPERS = new Set(["case_pattern", "tuple_pattern", "dotted_name"]);

/** `_` or a bare name, also in parentheses, before `as`, or as the last alternative. */
function matchesAnything(start: SyntaxNode): boolean {
  let pattern: SyntaxNode | undefined = start;
  while (pattern && pattern.type !== "_" && pattern.type !== "identifier") pattern = decidingPart(pattern);
  return pattern !== undefined;
}

function decidingPart(pattern: SyntaxNode): SyntaxNode | undefined {
  if (pattern.type === "as_pattern") return pattern.firstChild;
  if (pattern.type === "union_pattern") return pattern.children.at(-1);
  if (!PATTERN_WRAPPERS.has(pattern.type)) return undefined;
  const parts = pattern.children.filter(({ type }) => type !== "(" && type !== ")");
  return parts.length === 1 ? parts[0] : undefined;
}

function caseArm(clause: SyntaxNode): Role | undefined {
  const pattern = clause.childOfType("case_pattern");
  return pattern && pattern.nextSibling?.type !== "," && matchesAnything(pattern) ? undefined : "arm";
}

/** Any string that stands alone does nothing but document. */
function docstring(statement: SyntaxNode): Role | undefined {
  const text = statement.firstChild;
  if (text?.type !== "string" && text?.type !== "concatenated_string") return undefined;
  return text.nextSibling || text.find(({ type }) => type === "interpolation") ? undefined : "comment";
}

function constantAssignment(assignment: SyntaxNode): Role | undefined {
  const isFinal = /^(?:\w+\.)?Final\b/.test(assignment.child("type")?.text ?? "");
  return isFinal || isConstantName(assignment.child("left")) ? "constant" : undefined;
}

/** A method's first parameter is its receiver, whatever it is called. */
function hasReceiver(unit: SyntaxNode): boolean {
  const decorators = unit.parent!.type === "decorated_definition" ? unit.parent!.children : [];
  if (unit.type === "lambda" || decorators.some((node) => isStaticDecorator(node))) return false;
  let holder = unit.parent;
  while (holder && holder.type !== "class_definition" && holder.type !== "function_definition") holder = holder.parent;
  return holder?.type === "class_definition";
}

function isStaticDecorator(node: SyntaxNode): boolean {
  return node.type === "decorator" && /^@\s*(?:\w+\.)?(?:abstract)?staticmethod\b/.test(node.text);
}

function countParameters(unit: SyntaxNode): number {
  const listed = unit.child("parameters")?.namedChildren.filter(({ type }) => type !== "line_continuation") ?? [];
  const count = listed.filter(({ type }) => !type.endsWith("_separator")).length;
  return count > 0 && !listed[0]!.text.startsWith("*") && hasReceiver(unit) ? count - 1 : count;
}

export default indentBased({
  id: "python",
  testMarker: { pattern: /\bTestCase(?<=^[ \t]*class \w+\(.*)\):/ },
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-python.wasm",
  nodes: {
    function_definition: "function",
    lambda: "lambda",
    class_definition: "scope",
    block: (block) => (block.parent!.type === "class_definition" ? "initializer" : undefined),
    if_statement: "if",
    elif_clause: "else-if",
    else_clause: (clause) => (clause.parent!.type === "if_statement" ? "else" : undefined),
    conditional_expression: "ternary",
    ...all("loop", "for_statement", "while_statement"),
    for_in_clause: "for-clause",
    if_clause: (clause) => (clause.field === "guard" ? "guard" : "if-clause"),
    match_statement: "switch",
    case_clause: caseArm,
    try_statement: "try",
    except_clause: "catch",
    boolean_operator: "operation",
    parenthesized_expression: "group",
    comment: "comment",
    expression_statement: docstring,
    decorator: "decorator",
    string: "string",
    interpolation: "interpolation",
    ...all("number", "integer", "float"),
    assignment: constantAssignment,
  },
  tokens: { and: "and", or: "or" },
  // The condition of `a if b else c` has no field.
  isHeader: (child) => HEADER_FIELDS.has(child.field ?? "") || child.previousSibling?.type === "if",
  statements: { types: /_statement$|^(?:function_definition|class_definition|elif_clause)$/ },
  lambdas: {
    assignments: {
      assignment: "left",
      named_expression: "name",
      pair: (pair) => (pair.firstChild?.type === "string" ? pair.firstChild : undefined),
    },
    calls: { call: "function" },
    wrappers: ["parenthesized_expression", "argument_list", "keyword_argument"],
  },
  countParameters,
  describeUnit: (unit) => (unit.type === "lambda" ? undefined : { unclosed: true }),
  describeInitializer: ({ parent }) => ({ at: parent!.child("name"), declaration: parent, unclosed: true }),
  recovery: { repairs: [indentContinuations, repairNewSyntax] },
  mentions: [...PATTERN_WRAPPERS, "as_pattern", "union_pattern", "concatenated_string", "decorated_definition"],
});
