import type { SyntaxNode } from "../../parser/node.js";
import { mask } from "../../recovery/mask.js";
import { enclosing, importAt, nodesOfType } from "../../structure/description.js";
import type { Import } from "../../structure/file-structure.js";
import { RUST_LEXICON } from "./rust-repairs.js";

const PATHS = ["scoped_identifier", "scoped_type_identifier"];
const MODULE_PATH = /\bpath\s*=\s*"([^"]+)"/;
/** In a macro's arguments: `mod net;` with its attributes, a `use`, or the modules that a path begins with. */
const IN_TOKENS =
  /(?:#\[[^\]]*\]\s*)*(?:pub(?:\([^)]*\))?\s+)?\bmod\s+(\w+)\s*;|\buse\s+([\w\s:{},*]+);|(?<![\w$:])([a-z_]\w*(?:::[a-z_]\w*)*)(?=::)/dg;

/** `originalRows` are those of the file as it was written. */
export function importsOf(root: SyntaxNode, originalRows: readonly string[]): Import[] {
  const nodes = nodesOfType(
    root,
    "use_declaration",
    "extern_crate_declaration",
    "mod_item",
    "macro_invocation",
    ...PATHS,
  );
  const all = nodes.flatMap((node) => importsIn(node, () => inlineModules(node, originalRows)));
  const firsts = new Map(all.toReversed().map((each) => [`${each.form} ${each.names} ${each.target}`, each]));
  return [...firsts.values()].sort((a, b) => a.line - b.line);
}

export function attributesOf(item: SyntaxNode): string[] {
  const found: string[] = [];
  for (let node = item.previousSibling; node?.type === "attribute_item"; node = node.previousSibling)
    found.push(node.text);
  return found;
}

/** The modules within the file that a node stands in, the outermost first. */
function inlineModules(node: SyntaxNode, originalRows: readonly string[]): string[] {
  const outer = enclosing(node, ({ type }) => type === "mod_item");
  if (!outer) return [];
  const name = outer.child("name")!.text;
  // A macro's arguments may have been rewritten as a module of the macro's name.
  const isMacro = originalRows[outer.row]?.includes(`${name}!`);
  return [...inlineModules(outer, originalRows), ...(isMacro ? [] : [name])];
}

/** `a::{b, c::*}` is `a::b` and `a::c`. */
function pathsIn(list: string): string[] {
  const prefixes = [""];
  const pieces = list.replace(/\s+as\s+\w+|\s/g, "").matchAll(/([^{},]*)([{},]|$)/g);
  return [...pieces].flatMap(([, piece, sign]) => {
    const path = `${prefixes.at(-1) ?? ""}${piece}`;
    if (sign === "{") prefixes.push(path);
    if (sign === "}") prefixes.pop();
    return sign === "{" || !piece ? [] : path.replace(/(?:::)?\*$/, "");
  });
}

/** As it would be written at the top of the file. Within `mod tests`, `super::a` is `self::a`. */
function fromFile(path: string, modules: readonly string[]): string {
  const [segments, around] = [path.split("::"), [...modules]];
  if (around.length === 0 || !/^(?:self|super)$/.test(segments[0]!)) return path;
  while (segments[0] === "super" && around.pop()) segments.shift();
  return ["self", ...around, ...segments].join("::");
}

function importsIn(node: SyntaxNode, modules: () => string[]): Import[] {
  if (node.type === "macro_invocation") return importsInMacro(node, modules());
  if (node.type === "extern_crate_declaration") return [importAt(node, node.child("name")!.text)];
  if (node.type === "mod_item") {
    if (node.child("body")) return [];
    return [importAt(node, [...modules(), node.child("name")!.text].join("::"), asModule(attributesOf(node).join()))];
  }
  return pathsOf(node).map((path) => importAt(node, fromFile(path, modules())));
}

/** Those of a `use`, or the module that a path in an expression or a type names. */
function pathsOf(node: SyntaxNode): string[] {
  const argument = node.child("argument");
  if (argument) return pathsIn(node.tree.codeBetween(argument.start, argument.end));
  const isWhole = !PATHS.includes(node.parent!.type) && /^[a-z_][\w:]*$/.test(node.text);
  return isWhole && !enclosing(node, ({ type }) => type === "use_declaration") ? [node.child("path")?.text ?? ""] : [];
}

function asModule(attributes: string): Partial<Import> {
  return { form: "module", names: MODULE_PATH.exec(attributes)?.slice(1) ?? [] };
}

/** The grammar leaves a macro's arguments as bare tokens, but `cfg_net! { mod net; }` declares a module all the same. */
function importsInMacro(call: SyntaxNode, modules: readonly string[]): Import[] {
  const tokens = call.childOfType("token_tree");
  if (!tokens || /quote|stringify/.test(call.firstChild!.text) || !/::|\bmod\b/.test(tokens.text)) return [];
  const { text, start } = tokens;
  const bodies = nodesOfType(tokens, "token_tree").filter(
    (each) => each.previousSibling?.previousSibling?.text === "mod",
  );
  let [line, from] = [tokens.row + 1, 0];
  return [...mask(text, RUST_LEXICON).matchAll(IN_TOKENS)].flatMap((match) => {
    const [whole, module, list, path] = match;
    const at = match.indices!.findLast(Boolean)![0];
    line += text.slice(from, at).split("\n").length - 1;
    from = at;
    const inner = bodies.filter((body) => body.start < start + at && start + at < body.end);
    const around = [...modules, ...inner.map((body) => body.previousSibling!.text)];
    const written = text.slice(match.index, match.index + whole.length);
    const targets = module
      ? [[...around, module].join("::")]
      : pathsIn(list ?? path!).map((each) => fromFile(each, around));
    return targets.map((target): Import => ({ target, line, kind: "static", ...(module && asModule(written)) }));
  });
}
