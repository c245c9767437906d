import {
  DOUBLE_QUOTED,
  NESTED_BLOCK_COMMENT,
  SINGLE_QUOTED,
  SLASH_COMMENT,
  TRIPLE_QUOTED,
  TRIPLE_SINGLE_QUOTED,
  type Lexicon,
} from "../../recovery/lexicon.js";
import { blank, mask, maskAroundInterpolations, replaceInCode } from "../../recovery/mask.js";
import type { Recovery, Repair } from "../../recovery/parse-source.js";
import {
  bracketed,
  nodesOfType,
  onlyAtFaults,
  regex,
  rewriting,
  standIn,
  type Rewrite,
} from "../../recovery/rewrites.js";
import { NAME_MARK } from "../families/unit-names.js";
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

/** The grammar's names are ASCII, so a keyword becomes one by a suffix. */
const NAME_SUFFIX = "$$0$$";
const asName = (keyword: string): string => keyword + NAME_SUFFIX;

function withoutNameSuffixes(tree: SyntaxTree): SyntaxTree {
  return Object.assign(tree, { text: tree.text.replaceAll(NAME_SUFFIX, NAME_MARK.repeat(NAME_SUFFIX.length)) });
}

const SOFT_KEYWORDS = "await|covariant|Function|get|late|operator|set|yield|external|abstract|factory|static|async";
const BEFORE_VALUE = String.raw`(?:[{[,(:=]|=>|[|&]{2}|\?\s|[[,]\s?\?|\b(?:case|return|const|await|yield|else))\s{0,200}`;
const MEMBER_START = String.raw`(?:[;{}]|@[\w.]+(?:\([^()]{0,200}\))?)\s{1,2000}(?:(?:const|external) )?`;
const TYPE_NAME = String.raw`(?:const +)?[\w$]+(?:<[^(){};\n]{1,200}>)?`;

/** A dot shorthand becomes a plain name. Only `.new` needs a class before it. */
const withoutDot = (written: string): string => (written === ".new" ? "_.new" : written.slice(1));

/** `class const Point._(final int x)` becomes `class Point`. */
function withoutPrimaryConstructor(written: string): string {
  return standIn(/^\w+ +(?:const +)?[\w$]+/.exec(written)![0].replace(" const ", " "))(written);
}

const GAPS: Rewrite[] = [
  { pattern: /^library *;/gm, replace: standIn("library _;") },
  { pattern: /\babstract(?= +(?!(?:class|interface|base|mixin|sealed|final +class|is|as|in)\b)\w)/g, replace: blank },
  { pattern: /\bexternal(?= +(?![^;]{0,200}\bget\b)\w[^;(){}=]{1,200};)/g, replace: blank },
  { pattern: /\bmixin(?= +class\b)|\bdeferred(?= +as +\w+\s*(?:;|show|hide))/g, replace: blank },
  // The empty record, null-aware map entries, dot shorthands and symbols.
  { pattern: /\((?<=(?:[=(,>:]|\breturn) \(|\(\()\)(?= *[;,)])|\((?<=\bcase \()\)/g, replace: standIn("null") },
  { pattern: /\?(?<=[{,:]\s{0,80}\?)(?=[\w$("])/g, replace: blank },
  { pattern: regex`\.(?<=${BEFORE_VALUE}\.)[a-zA-Z_$][\w$]*`, replace: withoutDot },
  { pattern: /#(?:[\w$.]+|\[\]=?|[-+*/%&|^<>=~]{1,3})/g, replace: standIn("symbol") },
  // Primary constructors, and a semicolon in place of an empty body.
  {
    pattern: regex`\b(?:class|enum) +${TYPE_NAME}(?:\.[\w$]+)?${bracketed("()")}`,
    replace: withoutPrimaryConstructor,
  },
  { pattern: /\b(?:final|var)(?<=\bextension type [^(){};]{1,200}\(\s{0,80}\w+) /g, replace: blank },
  {
    pattern: regex`;(?<=^(?:[a-z]+ ){0,3}(?:class|mixin|extension) [\w$](?:[^;{}=()]|${bracketed("()")}){0,300};)`,
    replace: standIn(" {}"),
  },
  { pattern: /,(?<=\bextension type [^(){};]{1,200}\([^(){};]{1,200},)(?=\s*\))/g, replace: blank },
  // `new name()` declares a constructor. As a call, `_.name()` is as good.
  { pattern: regex`\bnew(?<=${MEMBER_START}new) (?=[a-z_][\w$]*\()`, replace: standIn("_.") },
  { pattern: regex`\bnew(?<=${MEMBER_START}new)(?= ?\()`, replace: asName },
  { pattern: regex`\bthis(?<=${MEMBER_START}this)(?=\s*[:{;])`, replace: (keyword) => `${asName(keyword)}()` },
  {
    pattern: regex`\b(?:${SOFT_KEYWORDS})(?=[,;):\]}]|\.\w|\?[.[]|\+\+;|--;|![.;]| (?:[-+*/%=!<>?&|:]{1,3} |(?:in|is|as) ))(?<!(?:operator)(?= )|\) async)`,
    replace: asName,
  },
];

/** These could be valid code of another kind. */
const GUESSES: Rewrite[] = onlyAtFaults([
  { pattern: regex`\bfactory(?<=${MEMBER_START}factory)(?=\()`, replace: standIn(`factory ${asName("new")}`) },
  { pattern: /\b(?:covariant|late|Function(?<=[;{}]\s{0,200}Function))(?=[([])|\boperator(?=\()/g, replace: asName },
  // An empty statement, an empty switch expression and a constant record.
  { pattern: /;(?<=(?:^ {0,200}|\) |\bdo |\belse );)/gm, replace: standIn("{}") },
  { pattern: regex`\{(?<=\bswitch ${bracketed("()")} \{)(?=\s*\})`, replace: standIn("{_ => 0") },
  { pattern: /\bconst(?= \()/g, replace: blank },
  { pattern: /\.new(?<=@[\w$.]{1,200}\.new)\b/g, replace: blank },
  // A constant expression or a generic type as a pattern.
  { pattern: /(?<=\bcase )[\w$.]+(?:<[\w\s,.?<>]{1,200}>| [-+*|] [\w$.]+)(?=:)/g, replace: standIn("constant") },
  { pattern: /\.length\b(?<=["']\.length)/g, replace: blank },
  // A null assertion within a cascade.
  { pattern: /!(?<=[\w$)\]]!)(?<!\bis!)(?!=)/g, replace: blank },
]);

/** The grammar knows no label before a statement. A label is told from a map's key by the jump that names it. */
function withoutLabels(text: string): string {
  const jumps = mask(text, lexicon).matchAll(/\b(?:break|continue) +([\w$]+) *;/g);
  const labels = new Set([...jumps].map((jump) => jump[1]));
  const candidate = /\b[\w$]+:(?<=(?:[;{}):]|\belse)\s{0,2000}(?!default\b)[\w$]+:)/g;
  const isLoopAhead = (match: RegExpExecArray): boolean =>
    /^\s*(?:(?:for|while) *\(|do *\{)/.test(match.input.slice(match.index + match[0].length).slice(0, 200));
  return replaceInCode(text, lexicon, candidate, (label, match) =>
    labels.has(label.slice(0, -1)) || isLoopAhead(match) ? blank(label) : label,
  );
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

const repairWith = (rewrites: Rewrite[]): Repair => rewriting(lexicon, rewrites, maskAroundInterpolations);

export const dartRecovery: Recovery = {
  lexicon,
  prepare,
  repairs: [repairWith(GAPS), withoutLabels, repairWith(GUESSES)],
  expand: (tree) => withoutNameSuffixes(joinBodiesToSignatures(tree)),
};
