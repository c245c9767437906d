import {
  DOUBLE_QUOTED,
  NESTED_BLOCK_COMMENT,
  SINGLE_QUOTED,
  SLASH_COMMENT,
  TRIPLE_QUOTED,
  TRIPLE_SINGLE_QUOTED,
  type Lexicon,
} from "../../recovery/lexicon.js";
import { blank, replaceInCode } from "../../recovery/mask.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { nodesOfType, rewriting, standIn } from "../../recovery/rewrites.js";
import type { SyntaxTree } from "../../parser/tree.js";

const lexicon: Lexicon = [
  SLASH_COMMENT,
  NESTED_BLOCK_COMMENT,
  { open: /\br(?:"""|''')/, close: (opener) => opener.slice(1), multiline: true },
  { open: /\br["']/, close: (opener) => opener.slice(1) },
  ...[TRIPLE_QUOTED, TRIPLE_SINGLE_QUOTED, DOUBLE_QUOTED, SINGLE_QUOTED].map((form) => ({
    ...form,
    interpolation: "${",
  })),
];

/** Arguments follow an annotation without a space: after one, the parentheses are a record type. */
function prepare(text: string): string {
  const annotation = /@[\w$.]+(?=\s+\()/g;
  return /@[\w$.]+\s+[(/]/.test(text) ? replaceInCode(text, lexicon, annotation, (name) => `${name}()`) : text;
}

const PRIMARY_CONSTRUCTOR =
  /\b(?:class|enum) +(?:const +)?[\w$]+(?:<[^()\n]*>)?(?:\.[\w$]+)?\((?:[^()]|\([^()]*\)){0,2000}\) *;?/g;

const repairGaps = rewriting(lexicon, [
  { pattern: /^library *;/gm, replace: standIn("library _;") },
  { pattern: /\babstract(?= +(?!(?:class|interface|base|mixin|sealed|final +class)\b))/g, replace: blank },
  // A statement's label.
  {
    pattern: /\b(?<=[;{}]\s{0,400})(?!default\b)\w+:(?=\s*(?:(?:for|while|switch) *\(|do *\{))/g,
    replace: blank,
    atFaults: true,
  },
  { pattern: /\bdeferred(?= +as\b)/g, replace: blank },
  // The empty record, null-aware map entries, and dot shorthands as patterns.
  { pattern: /\((?<=(?:[=(,>]|\breturn) \(|\(\()\)(?= *[;,)])/g, replace: standIn("null") },
  { pattern: /\?(?<=[{,:]\s{0,80}\?)(?=[\w$])/g, replace: blank },
  { pattern: /\.(?<=(?:\bcase|[{,(:]|\|\|)\s{0,80}\.)(?=[a-zA-Z_])/g, replace: standIn("_."), atFaults: true },
  { pattern: PRIMARY_CONSTRUCTOR, replace: withoutPrimaryConstructor },
]);

function withoutPrimaryConstructor(written: string): string {
  const header = /^\w+ +(?:const +)?[\w$]+/.exec(written)![0].replace(" const ", " ");
  return standIn(header)(written) + (written.endsWith(";") ? "{}" : " ");
}

/** The grammar puts a body beside its signature. Within it, a constructor's initializer list is part of the unit. */
function joinBodiesToSignatures(tree: SyntaxTree): SyntaxTree {
  for (const { index: body, previousSibling: signature } of nodesOfType(tree, "function_body")) {
    if (!signature?.type.endsWith("_signature")) continue;
    const { index } = signature;
    for (let child = tree.after[index]!; child <= body; child = tree.after[child]!) tree.parent[child] = index;
    for (const column of [tree.after, tree.end, tree.endRow]) column[index] = column[body]!;
    tree.field[body] = tree.vocabulary.fields.indexOf("body");
  }
  return tree;
}

export const dartRecovery: Recovery = { lexicon, prepare, repairs: [repairGaps], expand: joinBodiesToSignatures };
