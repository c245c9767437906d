import type { UnitHeader } from "../../analyzer.js";
import { nameText } from "../families/unit-names.js";
import type { SyntaxNode } from "../../parser/node.js";
import { MACRO_ARGUMENTS } from "./markers.js";

function innerDeclarator(node: SyntaxNode): SyntaxNode | undefined {
  if (node.type === "qualified_identifier") return node.child("name");
  if (!node.type.endsWith("_declarator")) return undefined;
  return (
    node.child("declarator") ?? node.namedChildren.find((child) => /declarator$|identifier$|_name$/.test(child.type))
  );
}

/** From a declarator inward to the name that it declares. */
function declaratorChain(declarator: SyntaxNode | undefined): SyntaxNode[] {
  const chain: SyntaxNode[] = [];
  for (let node = declarator; node; node = innerDeclarator(node)) chain.push(node);
  return chain;
}

export function declaredName(declaration: SyntaxNode): SyntaxNode | undefined {
  return declaratorChain(declaration.child("declarator")).at(-1);
}

/** The list nearest to the name: the others belong to a function pointer that it returns. */
export function parameterList(unit: SyntaxNode): SyntaxNode | undefined {
  const chain = declaratorChain(unit.child("declarator"));
  const last = chain.at(-1);
  if (last?.type === "operator_cast") return last.find((node) => node.field === "parameters");
  return chain.findLast((node) => node.type.endsWith("function_declarator"))?.child("parameters");
}

export function countParameters(unit: SyntaxNode): number {
  const parameters = parameterList(unit)?.children.filter((node) => node.named || node.type === "...") ?? [];
  return parameters.filter((node) => !/^(?:void|VOID)$/.test(node.text)).length;
}

export function describeFunction(unit: SyntaxNode): Partial<UnitHeader> | undefined {
  if (unit.type !== "function_definition") return undefined;
  const chain = declaratorChain(unit.child("declarator"));
  const at = chain.at(-1)!;
  const name = functionName(at);
  const scopes = chain.flatMap((node) => node.child("scope") ?? []).map(withoutTemplateArguments);
  const header = { name, at, owner: scopes.join(".") || undefined, first: outermostTemplate(unit) };
  const macroArguments = parameterList(unit)?.namedChildren[0];
  if (macroArguments?.child("type")?.text !== MACRO_ARGUMENTS) return header;
  const written = macroArguments.find((node) => node.type === "string_literal")?.text ?? '""';
  return { ...header, label: `${name}(${decodeURIComponent(written.slice(1, -1))})`, parameters: 0 };
}

export function withoutTemplateArguments(name: SyntaxNode): string {
  return nameText(name.type.startsWith("template_") ? (name.child("name") ?? name) : name);
}

function functionName(name: SyntaxNode): string {
  if (name.type === "operator_cast") return nameText(name).split("(", 1)[0]!.trim();
  if (name.type === "dependent_name") return functionName(name.namedChildren[0]!);
  return withoutTemplateArguments(name).replace(/ (?!\w)|(?<=~) |\$$/g, "");
}

function outermostTemplate(unit: SyntaxNode): SyntaxNode | undefined {
  let template: SyntaxNode | undefined;
  for (let node = unit.parent; node?.type === "template_declaration"; node = node.parent) template = node;
  return template;
}
