import type { ScoredSection } from "../../engine/section.js";
import type { SyntaxNode } from "../../parser/node.js";
import { enclosing, importAt, isInFunction, nodesOfType, unquoted } from "../../structure/description.js";
import type { Import, ImportKind } from "../../structure/file-structure.js";

const LOADER = /^(?:import|require|module\.require)$/;
const TYPE_POSITION = /^type_(?:query|annotation|alias_declaration|arguments)$|^(?:ambient|interface)_declaration$/;

export function importsOf(root: SyntaxNode, section: ScoredSection): Import[] {
  const bindings = new Bindings(root, section);
  return nodesOfType(root, "import_statement", "export_statement", "call_expression").flatMap((node) => {
    if (node.type === "call_expression") return loadedBy(node, section, bindings);
    const source = (node.childOfType("import_require_clause") ?? node).child("source");
    if (!source) return [];
    const rest = node.type === "import_statement" ? imported(node, bindings) : reexported(node);
    return [importAt(node, unquoted(source), rest)];
  });
}

function isMarkedAsType(node: SyntaxNode): boolean {
  return node.childOfType("type", "typeof") !== undefined;
}

function kindOf(
  statement: SyntaxNode,
  parts: readonly SyntaxNode[],
  isType: (part: SyntaxNode) => boolean,
): ImportKind {
  const isAmbient = enclosing(statement, ({ type }) => type === "ambient_declaration") !== undefined;
  return isAmbient || isMarkedAsType(statement) || (parts.length > 0 && parts.every(isType)) ? "type" : "static";
}

function imported(statement: SyntaxNode, bindings: Bindings): Partial<Import> {
  const clause = statement.childOfType("import_clause");
  if (!clause) return { kind: kindOf(statement, [], Boolean), names: statement.child("source") ? [] : ["*"] };
  const parts = clause.namedChildren.flatMap((part) => (part.type === "named_imports" ? part.namedChildren : [part]));
  const localOf = (part: SyntaxNode): string => (part.namedChildren.at(-1) ?? part).text;
  const names = parts.flatMap((part) => {
    if (part.type === "namespace_import") return bindings.membersTaken(localOf(part));
    return part.type === "identifier" ? "default" : unquoted(part.child("name") ?? part);
  });
  return { kind: kindOf(statement, parts, (part) => isMarkedAsType(part) || bindings.isType(localOf(part))), names };
}

function reexported(statement: SyntaxNode): Partial<Import> {
  const parts = statement.childOfType("export_clause")?.namedChildren;
  const kind = kindOf(statement, parts ?? [], isMarkedAsType);
  if (parts) return { kind, names: parts.map((part) => unquoted(part.child("name") ?? part)) };
  return statement.childOfType("namespace_export") ? { kind, names: ["*"] } : { kind, form: "reexport" };
}

function loadedBy(call: SyntaxNode, section: ScoredSection, bindings: Bindings): Import[] {
  const callee = call.firstChild!;
  if (callee.end - callee.start > 14 || !LOADER.test(callee.text)) return [];
  const literal = call.child("arguments")?.namedChildren[0];
  if (!literal?.type.endsWith("string") || literal.childOfType("template_substitution")) return [];
  const isType = enclosing(call, ({ type }) => TYPE_POSITION.test(type)) !== undefined;
  const isLazy = callee.type === "import" || isInFunction(call, section);
  const kind = isLazy ? "dynamic" : "static";
  return [importAt(call, unquoted(literal), { kind: isType ? "type" : kind, names: takenFrom(call, bindings) })];
}

/** The members that are taken from a module's object where it stands; `*` if it is handed on whole. */
function takenFrom(module: SyntaxNode, bindings?: Bindings): string[] {
  const use = enclosing(module, ({ type }) => type !== "await_expression" && type !== "parenthesized_expression")!;
  const member = use.type === "nested_type_identifier" ? use.child("name") : use.child("property");
  if (member) return [/^(?:then|default)$/.test(member.text) ? "*" : member.text];
  const target = use.type === "variable_declarator" ? use.child("name") : undefined;
  if (target?.type === "object_pattern") return target.namedChildren.map(keyOf);
  return target && bindings ? bindings.membersTaken(target.text) : ["*"];
}

function keyOf(part: SyntaxNode): string {
  const key = part.child("key") ?? part.child("left") ?? part;
  return /property_identifier/.test(key.type) ? key.text : "*";
}

/** How the names that imports bring in are used. */
class Bindings {
  private uses: Map<string, SyntaxNode[]> | undefined;
  /** A Vue or Svelte template may use a name in any way. */
  private readonly hasTemplate: boolean;

  constructor(
    private readonly root: SyntaxNode,
    private readonly section: ScoredSection,
  ) {
    this.hasTemplate = hasTemplate(section);
  }

  /** TypeScript drops an import whose names are only used as types. */
  isType(name: string): boolean {
    if (this.hasTemplate || this.section.source.language.id === "javascript") return false;
    const isAsType = (use: SyntaxNode): boolean =>
      use.type === "type_identifier" || /^(?:nested_type_identifier|type_query)$/.test(use.parent!.type);
    return this.usesOf(name).length > 0 && this.usesOf(name).every(isAsType);
  }

  membersTaken(name: string): string[] {
    return this.hasTemplate ? ["*"] : [...new Set(this.usesOf(name).flatMap((use) => takenFrom(use)))];
  }

  private usesOf(name: string): SyntaxNode[] {
    this.uses ??= this.findUses();
    return this.uses.get(name) ?? [];
  }

  private findUses(): Map<string, SyntaxNode[]> {
    const uses = new Map<string, SyntaxNode[]>();
    for (const use of nodesOfType(this.root, "identifier", "type_identifier", "shorthand_property_identifier")) {
      const holder = use.parent!.type;
      if (holder.includes("import") || (holder === "variable_declarator" && use.field === "name")) continue;
      const { text } = use;
      if (!uses.get(text)?.push(use)) uses.set(text, [use]);
    }
    return uses;
  }
}

export function hasTemplate({ source }: ScoredSection): boolean {
  return /<script\b/.test(source.original) && !/<script\b/.test(source.tree.text);
}
