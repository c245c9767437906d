import type { Language, UnitHeader } from "../../analyzer.js";
import type { CallRule } from "../../engine/calls.js";
import type { Role, RoleRule } from "../../engine/roles.js";
import type { SyntaxNode } from "../../parser/node.js";
import { nameFromContext, nameText, type LambdaNaming, type Locator } from "./unit-names.js";

/** What a language file writes; its family fills in the rest. */
export interface LanguageDescription
  extends
    Pick<Language, "id" | "grammar" | "nodes" | "statements">,
    Partial<Omit<Language, "id" | "grammar" | "nodes" | "statements" | "describeUnit">> {
  lambdas: LambdaNaming;
  /** The fields that hold a structure's header, in place of `isHeader`. */
  headerFields?: readonly string[];
  /** By default, the number of named children in the field `parameters`. */
  countParameters?: (unit: SyntaxNode) => number;
  /** What differs from the default header, whose name is in the field `name` or comes from `lambdas`. */
  describeUnit?: (unit: SyntaxNode) => Partial<UnitHeader> | undefined;
}

export function withDefaults(description: LanguageDescription, tokens: Language["tokens"]): Language {
  const { lambdas, headerFields = ["condition"], countParameters = countParameterNodes, ...given } = description;
  return {
    isHeader: (child) => headerFields.includes(child.field ?? ""),
    scopeName: (node) => nameOf(node)?.name,
    recovery: {},
    calls: callsAt(lambdas.calls),
    returns: { return: () => "function" },
    catchBody,
    ...given,
    mentions: [
      ...Object.keys({ ...lambdas.assignments, ...lambdas.calls, ...given.calls, ...given.errorHandlers }),
      ...lambdas.wrappers,
      ...(given.statements.within ?? []),
      ...(given.statements.exceptTypes ?? []),
      ...(given.mentions ?? []),
    ],
    tokens: { ...tokens, ...given.tokens },
    describeUnit: (unit) => {
      const own = given.describeUnit?.(unit);
      const named = own?.name === undefined ? (nameOf(unit) ?? nameFromContext(unit, lambdas)) : undefined;
      return Object.assign({ parameters: own?.parameters ?? countParameters(unit) }, named, own);
    },
  };
}

/** The rules for calls whose callee is in a field, or is found by a function. */
export function callsAt(callees: Readonly<Record<string, Locator>>): Record<string, CallRule> {
  const ruleFor = (at: Locator): CallRule => (typeof at === "string" ? (call) => call.child(at) : at);
  return Object.fromEntries(Object.entries(callees).map(([type, at]) => [type, ruleFor(at)]));
}

/** Some grammars have no node for a body without statements. In Dart, the `catch` is the block itself. */
export function catchBody(clause: SyntaxNode): SyntaxNode[] {
  if (clause.type === "block") return [clause];
  return clause.children.filter(
    ({ field, type }) => field === "body" || field === "handler" || type === "block" || type === "statements",
  );
}

export function nameOf(node: SyntaxNode): Pick<UnitHeader, "name" | "at"> | undefined {
  const at = node.child("name");
  return at && { name: nameText(at), at };
}

function countParameterNodes(unit: SyntaxNode): number {
  return unit.child("parameters")?.namedChildren.length ?? 0;
}

/** Gives several node types one rule. */
export function all(rule: RoleRule, ...types: string[]): Record<string, RoleRule> {
  return Object.fromEntries(types.map((type) => [type, rule]));
}

/** A test for the node types `<kind>_expression`, whose kinds are separated by spaces. */
export function isExpressionOf(kinds: string): (node: SyntaxNode) => boolean {
  const types = new Set(kinds.split(" ").map((kind) => `${kind}_expression`));
  return (node) => types.has(node.type);
}

/** The role only for a node that has this field: a function with a body, a `break` with a label. */
export function withField(field: string, role: Role): RoleRule {
  return (node) => (node.child(field) ? role : undefined);
}

export function startsInLowerCase(name: string): boolean {
  return name.charAt(0) !== name.charAt(0).toUpperCase();
}

export function isConstantName(name: SyntaxNode | undefined): boolean {
  return name !== undefined && name.end - name.start < 100 && /^_*[A-Z][A-Z\d_]*$/.test(name.text);
}

/** For a binding that only cannot be reassigned: `const day = 24 * 60` names a number, `const tax = sum * 0.2` not. */
export function isLiteralValue(value: SyntaxNode | undefined): boolean {
  const isVariable = (node: SyntaxNode): boolean =>
    node.type.endsWith("identifier") && startsInLowerCase(node.text.replace(/^[$_]+/, "")) && node.field !== "key";
  return value !== undefined && value.find(isVariable) === undefined;
}
