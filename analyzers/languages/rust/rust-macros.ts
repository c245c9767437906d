/*
 * The grammar reads a macro's arguments as bare tokens. Where they may hold a decision or a function, the invocation
 * is rewritten as the call, block or module that its arguments parse as.
 */
import { blank } from "../../recovery/mask.js";
import type { Accepts, Parse } from "../../recovery/parse-source.js";
import { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";
import { repairGaps } from "./rust-repairs.js";

/** Each round opens one more level of macros within macros. */
const MAX_ROUNDS = 4;
/** Their arguments are a template of other code, or are never run. */
const TEMPLATE = /(?:^|_)(?:quote|quote_spanned|stringify|Token|cfg|asm|opaque)$/;
const SCORED_TOKEN = /^(?:if|else|match|while|for|loop|fn|&&|\|\|?)$/;
const SEPARATOR = /^(?:[,;]|=>)$/;

export function expandMacros(parsed: SyntaxTree, parse: Parse, accepts: Accepts): SyntaxTree {
  const verdicts = new Map<string, boolean>();
  // The grammar's gaps show only once the tokens are read as code. With an empty tree, only the safe rewrites apply.
  const repaired = (text: string): string => repairGaps(text, parse(""));
  const acceptsRepaired: Accepts = (code) => {
    if (accepts(code)) return true;
    const rewritten = repaired(code);
    return rewritten !== code && accepts(rewritten);
  };
  const parses: Accepts = (code) => {
    if (!verdicts.has(code)) verdicts.set(code, acceptsRepaired(`${code};\n`));
    return verdicts.get(code)!;
  };
  let tree = parsed;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const text = rewriteInvocations(tree, parses);
    if (text === tree.text) break;
    let expanded = parse(text);
    if (expanded.faults.length > tree.faults.length) expanded = parse(repaired(text));
    if (expanded.faults.length > tree.faults.length) break;
    tree = expanded;
  }
  return tree;
}

function rewriteInvocations(tree: SyntaxTree, parses: Accepts): string {
  let text = "";
  let from = 0;
  for (let index = 0; index < tree.size; index++) {
    if (tree.vocabulary.types[tree.type[index]!] !== "macro_invocation") continue;
    const invocation = new SyntaxNode(tree, index);
    const code = asCode(invocation, parses);
    if (code === undefined) continue;
    text += tree.text.slice(from, invocation.start) + code;
    from = invocation.end;
  }
  return text + tree.text.slice(from);
}

function asCode(invocation: SyntaxNode, parses: Accepts): string | undefined {
  const path = invocation.child("macro")!;
  const name = (path.child("name") ?? path).text;
  const tokens = invocation.childOfType("token_tree");
  if (!tokens || TEMPLATE.test(name) || !holdsCode(tokens) || /pattern|type/.test(placeOf(invocation)))
    return undefined;
  const lineEnds = invocation.tree.text.slice(invocation.start, tokens.start).replace(/[^\n]/g, "");
  const inner = choosesByConfiguration(name, tokens) ? configuredBranches(tokens) : tokens.text.slice(1, -1);
  const items = `${lineEnds}mod ${name} {${inner}}`;
  if (invocation.parent!.type === "declaration_list") return parses(items) ? items : undefined;
  // After a block, a statement needs no semicolon; after a call it does.
  const call = (list: string): string =>
    tokens.text.startsWith("{") ? `${lineEnds}{${name}(${list})}` : `${lineEnds}${name}(${list})`;
  return [call(inner), `${lineEnds}{${inner}}`].find(parses) ?? [call(soundPieces(tokens, parses))].find(parses);
}

function holdsCode(tokens: SyntaxNode): boolean {
  const isScored = (node: SyntaxNode): boolean => node.end - node.start <= 5 && SCORED_TOKEN.test(node.text);
  return tokens.find(isScored) !== undefined;
}

function placeOf(invocation: SyntaxNode): string {
  return invocation.field ?? (invocation.parent!.type.endsWith("_expression") ? "" : invocation.parent!.type);
}

function choosesByConfiguration(name: string, tokens: SyntaxNode): boolean {
  return (
    name === "cfg_if" ||
    (name === "cfg_select" && !/=>\s*[^\s{]/.test(joinChildren(tokens, ({ text }) => text.slice(0, 2))))
  );
}

/** Such branches are chosen by the build, as those of a preprocessor are: they are no decisions. */
function configuredBranches(tokens: SyntaxNode): string {
  return joinChildren(tokens, (child) =>
    child.type === "token_tree" && child.text.startsWith("{") ? ` ${child.text.slice(1, -1)} ` : blank(child.text),
  );
}

function joinChildren(tokens: SyntaxNode, rewrite: (child: SyntaxNode) => string): string {
  let text = "";
  let from = tokens.start + 1;
  for (const child of tokens.children.slice(1, -1)) {
    text += tokens.tree.text.slice(from, child.start) + rewrite(child);
    from = child.end;
  }
  return text + tokens.tree.text.slice(from, tokens.end - 1);
}

/** For a macro with a syntax of its own (`select!`, `json!`): the parts between separators that are code. */
function soundPieces(tokens: SyntaxNode, parses: Accepts): string {
  const pieces: SyntaxNode[][] = [[]];
  for (const child of tokens.children.slice(1, -1)) {
    if (SEPARATOR.test(child.text)) pieces.push([]);
    else pieces.at(-1)!.push(child);
  }
  const { text } = tokens.tree;
  let list = "";
  let from = tokens.start + 1;
  for (const piece of pieces.filter((nodes) => nodes.length > 0)) {
    list += `${text.slice(from, piece[0]!.start).replace(/^\s*(?:[,;]|=>)/, blank)}${pieceAsCode(piece, parses)},`;
    from = piece.at(-1)!.end;
  }
  return list + text.slice(from, tokens.end - 1).replace(/^\s*(?:[,;]|=>)/, blank);
}

/**
 * The whole piece if it parses, or else what follows its key or pattern (`"a": b && c`). Failing that, its last brackets
 * become a macro call, which the next round opens. What is left over goes into `opaque!`, which is never opened.
 */
function pieceAsCode(piece: SyntaxNode[], parses: Accepts): string {
  const { text } = piece[0]!.tree;
  const [start, end] = [piece[0]!.start, piece.at(-1)!.end];
  const whole = text.slice(start, end);
  if (!piece.some(holdsCode)) return `opaque!(${whole})`;
  const marks = piece.filter((node) => /^(?:[:=]|if)$/.test(node.text)).slice(0, 3);
  const tails = marks.map((mark) => `{opaque!(${text.slice(start, mark.end)});${text.slice(mark.end, end)}}`);
  const sound = [`{${whole}}`, ...tails].find(parses);
  if (sound !== undefined) return sound;
  const last = piece.at(-1)!;
  return last.type === "token_tree"
    ? `{opaque!(${text.slice(start, last.start)});inner!${last.text}}`
    : `opaque!(${whole})`;
}
