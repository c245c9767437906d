// What the methods of a class use of it, and which other types it names. Both are read from its tokens.
import { SyntaxNode } from "../parser/node.js";
import { nodesOfType, type ClassSyntax } from "./description.js";

const NAMES = [
  "identifier",
  "simple_identifier",
  "type_identifier",
  "field_identifier",
  "property_identifier",
  "private_property_identifier",
  "shorthand_property_identifier_pattern",
  "namespace_identifier",
  "instance_variable",
  "constant",
  "name",
];
const ACCESS = /^(?:[?!&]?\.|\??->|::)$/;
const DECLARES = /parameter|declarator$|^variable_declaration$|^initialized_|^va[lr]_definition$|^pattern$/;
const TYPE_NAME = /^[A-Z](?:\w*[a-z]\w*|\d*)$/;

/** The token before this one; the grammars differ too much in where they hang an access. */
function tokenBefore({ tree, index }: SyntaxNode): SyntaxNode | undefined {
  let before = index - 1;
  while (before > 0 && (!tree.isLeaf(before) || tree.isComment(before))) before--;
  return before > 0 ? new SyntaxNode(tree, before) : undefined;
}

/** The token before the `.` or `->` that leads to this name. */
function objectOf(name: SyntaxNode): SyntaxNode | undefined {
  const sign = tokenBefore(name);
  return sign && ACCESS.test(sign.text) ? tokenBefore(sign) : undefined;
}

function isDeclared(name: SyntaxNode): boolean {
  if (name.type === "type_identifier" || !DECLARES.test(name.parent!.type)) return false;
  if (name.field) return /^(?:name|declarator|pattern|bound_identifier)$/.test(name.field);
  return tokenBefore(name)?.text !== "=";
}

/** The names that a field's or a method's declaration brings in. */
export function declaredIn(declaration: SyntaxNode): string[] {
  const isOwn = (name: SyntaxNode): boolean =>
    declaration.is(name.parent) && /^(?:name|declarator)$/.test(name.field ?? "");
  return nodesOfType(declaration, ...NAMES)
    .filter((name) => isDeclared(name) || isOwn(name))
    .map(({ text }) => text);
}

/** The fields and methods of its own class that a method uses. `members` are those that the class declares. */
export function membersUsed(method: SyntaxNode, members: ReadonlySet<string>, syntax: ClassSyntax): Set<string> {
  const receiver = syntax.receiver ? syntax.receiver(method) : "this";
  const locals = new Set(syntax.hasBareMembers ? declaredIn(method) : []);
  const isMember = (name: SyntaxNode): boolean => {
    if (name.type === "instance_variable") return true;
    if (name.type === "shorthand_property_identifier_pattern") return isTakenFrom(name, receiver);
    const object = objectOf(name);
    if (object) return object.text === receiver;
    return syntax.hasBareMembers === true && members.has(name.text) && !locals.has(name.text);
  };
  const names = nodesOfType(method, ...NAMES).filter(isMember);
  return new Set(names.map(({ text }) => text.replace(/^@/, "")));
}

/** `const { total } = this`. */
function isTakenFrom(name: SyntaxNode, receiver: string | undefined): boolean {
  return name.parent!.parent!.child("value")?.text === receiver;
}

/** The types that a part of a class names, apart from the language's own, and from what the part declares. */
export function typesNamed(part: SyntaxNode, { isTypeName = looksLikeType, builtIn }: ClassSyntax): string[] {
  const names = nodesOfType(part, ...NAMES);
  const isOwn = (name: SyntaxNode): boolean => /^type_parameter/.test(name.parent!.type) || isDeclared(name);
  const own = new Set(names.filter(isOwn).map(({ text }) => text));
  const types = names.filter((name) => isTypeName(name) && !isAnnotation(name)).map(({ text }) => text);
  return types.filter((type) => !own.has(type) && !builtIn?.test(type));
}

function isAnnotation(name: SyntaxNode): boolean {
  return tokenBefore(name)?.text === "@";
}

/** A capital after a dot is a type in `models.Order`, but a member in `Colour.Red` and `this.Total`. */
function looksLikeType(name: SyntaxNode): boolean {
  if (name.type === "type_identifier") return /^_*[A-Z]/.test(name.text);
  if (!TYPE_NAME.test(name.text) || name.field === "key") return false;
  const object = objectOf(name)?.text;
  return object === undefined || /^(?!this$|self$|cls$)[a-z]\w*$/.test(object);
}
