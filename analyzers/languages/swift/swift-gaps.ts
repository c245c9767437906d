// Valid Swift that the grammar cannot read, and what is parsed in its place.
import { blank } from "../../recovery/mask.js";
import { bracketed, escapeName, onlyAtFaults, regex, standIn, type Rewrite } from "../../recovery/rewrites.js";

const PARENTHESES = bracketed("()");
const SQUARE_BRACKETS = bracketed("[]");
const OWNERSHIP = "sending|isolated|consuming|borrowing|__consuming|__owned|__shared|_const|_local|nonisolated";
const MARKERS = "consume|copy|unsafe|discard";
const NO_OPERAND = String.raw`(?:else|in|is|as|where)\b|\w+ *:`;
const SOFT_KEYWORDS =
  "unowned|weak|lazy|final|open|optional|required|dynamic|override|prefix|postfix|infix|indirect|each|any|some|" +
  "async|actor|package|macro|distributed|nonisolated|convenience|mutating|nonmutating|borrowing|consuming";
const MEMBER_KEYWORDS = `try|await|true|false|nil|Any|super|as|is|in|if|switch|repeat|throw|${SOFT_KEYWORDS}`;
/** The attributes of the compiler, whose arguments are never code. */
const BUILT_IN_ATTRIBUTES =
  String.raw`_\w+|available|backDeployed|lifetime|abi|attached|freestanding|storageRestrictions|specialized?|objc|` +
  "differentiable|derivative";
const CASE_PATTERN = String.raw`(?=\S)(?:[^\n,:(){}>]|${PARENTHESES}){1,100}?`;
const CONSTRAINT = String.raw`[\w.]+ *(?:==|:)\s*[\w.<>[\]?~]+(?: & [\w.~]+)*`;
const ESCAPED_HASH = escapeName("#");

const withinBrackets = (code: string) => (written: string) => `${standIn(written[0] + code)(written)}${written.at(-1)}`;

/** Moves the operator that starts a line to the end of the code before it. */
function operatorFirst(written: string): string {
  const start = written.search(/\S+$/);
  return ` ${written.slice(start)}${written.slice(0, start)}`;
}

/** Replaces what only a type can be, such as `(any Error)` or `[() -> Void]`, by a name. */
function nameIfType(written: string): string {
  return /^[^{"]*(?:->|\bany |@)[^{"]*$/.test(written) && !/&&|\|\||\? /.test(written)
    ? standIn("T")(written)
    : written;
}

const DECLARATIONS: Rewrite[] = [
  { pattern: /\bdo +throws(?: *\([^()\n]*\))?/g, replace: standIn("do") },
  { pattern: /\bthrows\([^()\n]*\)/g, replace: standIn("throws") },
  { pattern: /\bnonisolated\((?:unsafe|nonsending)\)/g, replace: blank },
  { pattern: regex`\b(?:${OWNERSHIP})(?<![.$@]\w+) +(?!${NO_OPERAND})(?=[a-zA-Z_@([])`, replace: blank },
  {
    pattern: regex`\((?<=@(?:${BUILT_IN_ATTRIBUTES})\()(?:[^()]|${PARENTHESES}){1,1000}\)`,
    replace: withinBrackets("x"),
  },
  { pattern: /_(?<=[(,] ?_):(?= +(?:[A-Z[(@]|inout ))/g, replace: standIn("_ _:") },
  { pattern: /\((?<=@[\w.]+\()\)(?! *(?:->|async\b|throws\b))/g, replace: blank },
  // A block comment before code on its line may be taken for an operator. Here it is masked as spaces.
  { pattern: /(?<! ) {4,}(?=\S)/g, replace: (gap) => gap.replace(/\/\*[^*]*\*\//g, blank) },
  // A property wrapper on a parameter, and an attribute on a conformance.
  { pattern: /@(?<=[(,]\s{0,40}@)(?:[\w<>.]+ +@){0,4}[\w<>.]+(?= +\w+(?: +\w+)?:)/g, replace: blank },
  { pattern: /@(?<=[:,]\s{1,40}(?:@\w+ )?@)\w+(?= +[@A-Z][\w. @]{0,200}(?:[,{]|$))/gm, replace: blank },
  { pattern: /~(?<=[[(, ]~)(?=\w)/g, replace: blank },
  { pattern: /,(?<=\bassociatedtype [\w:., ]{1,200},)(?<!\bwhere .{1,200})/g, replace: standIn(" &") },
  {
    pattern: regex`\bwhere(?<=\b(?:typealias|associatedtype) [^\n{}]{1,200}(?:\n[^\n{}]{0,200}){0,3}where)\s+${CONSTRAINT}(?:,\s*${CONSTRAINT})*`,
    replace: blank,
  },
  // Integer generics, and a comma at the end of a generic list.
  { pattern: /\[\w+ of /g, replace: standIn("[") },
  { pattern: /\blet (?<=\w<\s{0,80}(?:[\w :]{1,80},\s{0,80}){0,9}let )(?=\w+: *Int\b)/g, replace: blank },
  { pattern: /,(?=\s*>(?![,)]))/g, replace: blank },
  // Operators with dots or `<` as the names of functions.
  { pattern: /(?<=\bfunc )(?:\.[-+*/%&|^<>=!~.]+|&<<=?|&>>=?|<(?=<\w))(?= ?\(| ?<\w)/g, replace: escapeName },
  // A function that is linked from elsewhere has no body.
  {
    pattern: regex`\bfunc(?<=@_(?:silgen_name|extern)\([^{}]{1,400}func) \w+(?:<[^(){}]{1,200}>)?${PARENTHESES}(?:\s*->)?(?:[^\n{(]|${PARENTHESES})*$(?!\s*(?:\{|where\b|->))`,
    replace: standIn("var linked: T"),
  },
  // A macro among the members of a type.
  {
    pattern: regex`^ +${ESCAPED_HASH}\w+(?:<[\w.]+>${PARENTHESES}|(?:\(\))?(?= *\n\s*(?:\}|(?:var|let|func|init)\b)))`,
    replace: blank,
  },
];

const EXPRESSIONS: Rewrite[] = [
  {
    pattern: regex`\b(?:${MARKERS})(?<![.$@]\w+) +(?!${NO_OPERAND})(?=[\w@([$"\xa0-\uffff]|[-!&.~][\w($])`,
    replace: blank,
  },
  { pattern: /\b(?:try[?!]? +await\b|await(?= +(?:\w|[-!][\w($])))(?<!\.await)/g, replace: blank },
  // After `try`, the grammar takes the block of an `if`, `for` or `switch` for a trailing closure.
  { pattern: /\btry\b(?<!\.try)[?!]?(?= [^\n]{1,300}\{)/g, replace: blank },
  { pattern: /!(?<=[\w)\]]!{2,9})/g, replace: blank },
  // An optional of an optional, as the type of a cast.
  { pattern: /\?+(?<=\b(?:as[?!]?|is) [\w.<>[\]]{1,200}\?{2,9})(?=[),\s])/g, replace: blank },
  // The grammar allows `where` only on the first pattern of a `case`. A later one becomes `case _ where`, which adds
  // the guard's point and nothing else.
  { pattern: regex`,(?<=\bcase\b[^{}]{0,1000},)\s*${CASE_PATTERN} where\b`, replace: standIn(":break;case _ where") },
  { pattern: /,(?<=\bcatch [\w. ,]{1,200},)[\w. ,]{1,200}(?=\{)/g, replace: blank },
  // Comment signs in a string.
  { pattern: /"+/g, replace: (string) => string.replace(/\/\*|\*\//g, escapeName) },
  // The empty tuple.
  {
    pattern: /\((?<=(?:[(,=:]|\? |\breturn|\bin|\{|\n) {0,80}\()\)(?! *(?:->|async|throws|in\b))/g,
    replace: escapeName,
  },
  // A further trailing closure whose label starts a line.
  { pattern: /\}(?= *\n\s*(?!default\b)\w+: *\{)\s+/g, replace: (written) => `${written.slice(1)}} ` },
  {
    pattern:
      /(?<=[^\s,([])(?= *\n)\s+(?:[|&^<>%*/]|<<|>>|&[-+*]|[<>]=|[=!]==|\.\.[.<])(?= +[^\s{:=-])(?<!\s>(?= +where))/g,
    replace: operatorFirst,
  },
  { pattern: /::(?<=\w::)(?=\w)/g, replace: standIn(".") },
  { pattern: /&(?<=[\w)]&)(?:<<|>>)(?=[\w(])/g, replace: standIn("+") },
  { pattern: /\.\.\.(?<=[\w)]\.\.\.)(?= +(?:\{|where\b))/g, replace: blank },
  { pattern: regex`(?<![\w)\]>?!])${PARENTHESES}(?=\??\.(?:self|Type|none|some)\b)`, replace: nameIfType },
  { pattern: regex`(?<![\w)\]>?!])${SQUARE_BRACKETS}(?=\(|\.self\b)`, replace: nameIfType },
];

const KEYWORDS_AS_NAMES: Rewrite[] = [
  { pattern: regex`\b(?<=(?<!\.)\.)(?:${MEMBER_KEYWORDS})\b`, replace: escapeName },
  { pattern: /\bself(?<=[\s(]\.self)/g, replace: escapeName },
  {
    pattern: regex`\b(?:${SOFT_KEYWORDS})(?<!@\w+|\) async)(?=[.[?!,):\]]| (?:[-+*/%=!<>?&|]+ |[{}]|(?:in|is|as|else)\b)|\((?!(?:un)?safe\)|set\)|nonsending\)))(?<!\b(?:get|throws) async)`,
    replace: escapeName,
  },
];

export const SWIFT_GAPS: readonly Rewrite[] = [...DECLARATIONS, ...EXPRESSIONS, ...KEYWORDS_AS_NAMES];

const PATTERNS = String.raw`(?! *(?:_|(?:let|var) +\w+) *(?::|where\b))(?:[^\n(){}:=]|${PARENTHESES}|(?<=,) *\n){1,2000}?`;

const simplePattern = (written: string): string => `${standIn("case .x(")(written)}_)`;

/** Where faults remain, what holds no decision is replaced by the simplest of its kind: patterns, types, key paths. */
export const SWIFT_SIMPLIFICATIONS: readonly Rewrite[] = onlyAtFaults([
  { pattern: regex`\bcase(?<=(?:^|[{;]) {0,200}case) ${PATTERNS}(?=:| where\b)`, replace: simplePattern },
  {
    pattern: regex`\bcase(?<=(?:\b(?:if|guard|while|for|await)|,) case) ${PATTERNS}(?= (?:=|in) )`,
    replace: simplePattern,
  },
  {
    pattern: /<(?<=\b_?[A-Z]\w{0,80}<)(?:[\w\s.,:?()[\]]|->|<[\w\s.,:?()[\]]{1,200}>| & ){1,400}>/g,
    replace: standIn(""),
  },
  { pattern: /\.(?<=[\])]\.)[A-Z]\w*/g, replace: standIn("") },
  { pattern: /\\(?=[\w.])(?:[\w.?!]|\[\w*\])+/g, replace: standIn("path") },
  { pattern: /^ *(?:pre|post|in)fix +operator .*/gm, replace: blank },
  { pattern: /\byield(?=\(\))/g, replace: escapeName },
]);
