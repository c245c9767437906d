// JavaScript and TypeScript, also within Vue and Svelte.
import type { SyntaxNode } from "../../parser/node.js";
import { nodesOfType, unquoted, type Export, type StructureDescription } from "../../structure/description.js";
import type { Reach } from "../../structure/file-structure.js";
import { hasTemplate, importsOf } from "./javascript-imports-structure.js";

const MODULE_SYNTAX = /^(?:import|export)\b|\brequire\(|\bmodule\.exports\b|^exports\./m;
const COMMON_JS_EXPORT = /^(?:module\.)?exports\.([\w$]+)$/;
/** Angular, Nest, React, Vue, Lit and the DOM call these on a class that has them, whatever TypeScript says of their access. */
const CALLED_BY_FRAMEWORK =
  /^(?:constructor|ng[A-Z]\w+|\w+Callback|(?:should)?[cC]omponent\w+|(?:on|before)(?:Module|Application)\w+|(?:un)?mounted|created|(?:firstU|u)pdated|destroyed|before(?:Create|Mount|Unmount|Destroy|Update|Route\w+)|render|toJSON|_\w+)$/;
/** `this[name]` and `(this as any)[name]` may be any member. */
const COMPUTED_MEMBER = /\bthis(?: as \w+\))?\[(?!["'])/;

function declaredBy(statement: SyntaxNode): Export[] {
  const declaration = statement.child("declaration");
  if (statement.childOfType("decorator") ?? declaration?.childOfType("decorator")) return [];
  if (statement.childOfType("default")) {
    const local = declaration?.child("name")?.text;
    return [{ name: "default", node: statement, local }];
  }
  if (!declaration) return listedIn(statement);
  const parts = /^(?:lexical|variable)_declaration$/.test(declaration.type) ? declaration.namedChildren : [declaration];
  const named = parts.filter((part) => /^(?:type_)?identifier$/.test(part.child("name")?.type ?? ""));
  return named.map((node) => ({ name: node.child("name")!.text, node }));
}

function listedIn(statement: SyntaxNode): Export[] {
  const parts = statement.childOfType("export_clause")?.namedChildren ?? [];
  return parts.map((node) => ({ name: unquoted(node.namedChildren.at(-1) ?? node), node }));
}

function assignedBy(statement: SyntaxNode): Export[] {
  const target = statement.firstChild?.child("left");
  const name = target && COMMON_JS_EXPORT.exec(target.text)?.[1];
  if (name) return name === "__esModule" || name === "default" ? [] : [{ name, node: statement, isMember: true }];
  const object = target?.text === "module.exports" ? statement.firstChild!.child("right") : undefined;
  return object?.type === "object" ? object.namedChildren.flatMap(memberOf) : [];
}

/** `total`, `total() {}` and `total: () => 1` in an object. */
function memberOf(node: SyntaxNode): Export[] {
  const isFunction = node.type === "method_definition" || /function/.test(node.child("value")?.type ?? "");
  const key = isFunction ? (node.child("name") ?? node.child("key")) : node;
  return key?.type.endsWith("property_identifier") ? [{ name: key.text, node, isMember: true }] : [];
}

function exportsOf(root: SyntaxNode): Export[] {
  return root.namedChildren.flatMap((statement) => {
    if (statement.type === "expression_statement") return assignedBy(statement);
    return statement.type === "export_statement" ? declaredBy(statement) : [];
  });
}

/** Where a name is declared in one place and exported in another, the declaration is no use of it. */
function separateDeclarations(root: SyntaxNode, exports: readonly Export[]): SyntaxNode[] {
  const listed = new Set(exports.filter(({ node }) => !node.type.includes("declarat")).map(({ name }) => name));
  const own = root.namedChildren.filter(({ type }) => type.endsWith("_declaration"));
  const parts = own.flatMap((node) => (node.child("name") ? [node] : node.namedChildren));
  return parts.flatMap((part) => part.child("name") ?? []).filter(({ text }) => listed.has(text));
}

function memberReach(member: SyntaxNode, name: string): Reach | undefined {
  if (member.childOfType("decorator") || member.previousSibling?.type === "decorator") return undefined;
  if (name.startsWith("#")) return "file";
  if (member.childOfType("accessibility_modifier")?.text !== "private" || member.childOfType("override_modifier")) {
    return undefined;
  }
  return name === "constructor" || mayBeCalledUnnamed(name, member.parent!.parent!) ? undefined : "project";
}

function mayBeCalledUnnamed(name: string, type: SyntaxNode): boolean {
  const mayBeHook = type.childOfType("class_heritage", "decorator") ?? type.parent!.childOfType("decorator");
  return (mayBeHook && CALLED_BY_FRAMEWORK.test(name)) || COMPUTED_MEMBER.test(type.text);
}

/** The names that a file exports from a list. Whether they are used is a matter of its importers. */
const listedNames = new WeakMap<object, Set<string>>();

function bindingReach(statement: SyntaxNode, name: string): Reach | undefined {
  const { type, tree } = statement.parent!;
  // Compilers write the calls to helpers like `__exportStar`.
  if (name.startsWith("__") || /\beval\(/.test(tree.text)) return undefined;
  if (type === "statement_block") return "file";
  // The functions of a classic script are global.
  return type === "program" && listedNames.get(tree)?.has(name) === false ? "file" : undefined;
}

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  const holder = unit.parent!;
  if (holder.type === "class_body") return memberReach(unit, name);
  if (holder.type.endsWith("field_definition")) return memberReach(holder, name);
  if (unit.type.endsWith("_declaration")) return bindingReach(unit, name);
  const isBound = holder.type === "variable_declarator" && holder.child("name")!.text === name;
  return isBound && !unit.child("name") ? bindingReach(holder.parent!, name) : undefined;
}

/** A script, a file that declares globals, or one whose decorated class a framework may find by itself. */
function needsNoImporter(root: SyntaxNode): boolean {
  const { text } = root.tree;
  if (!/\bexports?\b(?! \{\})/.test(text) || /\brequire\.main\b|\bimport\.meta\.main\b/.test(text)) return true;
  return nodesOfType(root, "ambient_declaration").length > 0 || /^(?:export )?@\w+\(/m.test(text);
}

export default {
  module(root, section) {
    const isComponent = hasTemplate(section);
    const isCompiled = section.source.original.includes("\n//# sourceMappingURL=");
    const exports = isComponent || isCompiled ? [] : exportsOf(root);
    if (!isCompiled && (isComponent || MODULE_SYNTAX.test(root.tree.text))) {
      listedNames.set(root.tree, new Set(exports.map(({ name }) => name)));
    }
    return {
      imports: importsOf(root, section),
      exports,
      strings: [...root.tree.text.matchAll(/\brequire\.context\(\s*["']([^"']+)/g)].map(([, folder]) => `${folder}/*`),
      prototypes: [
        ...separateDeclarations(root, exports),
        ...root.namedChildren.flatMap((node) => node.child("source") ?? []),
      ],
      standsAlone: isCompiled || (!isComponent && needsNoImporter(root)),
    };
  },
  privateReach,
  codeInComments: /(?<=@(?!link|see|example)\w+\s+)\{.*\}|@(?:import|jsx\w*) .*|<reference .*/g,
  classes: {
    types: ["class_declaration", "abstract_class_declaration", "class"],
    constructors: /^constructor$/,
    builtIn:
      /^(?:Array|ArrayBuffer|BigInt|Boolean|Date|Function|Infinity|Iterable|Iterator|Map|Math|NaN|Number|Object|Promise|Proxy|Reflect|RegExp|Set|String|Symbol|Weak(?:Map|Set|Ref)|(?:Type|Range|Syntax)?Error|Record|Partial|Required|Readonly(?:Array|Map|Set)?|Pick|Omit|(?:Uint|Int|Float)\d+Array)$/,
  },
} satisfies StructureDescription;
