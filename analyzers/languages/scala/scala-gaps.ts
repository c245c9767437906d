// Valid Scala that the grammar cannot read, and what is parsed in its place.
import { blank } from "../../recovery/mask.js";
import { bracketed, escapeName, onlyAtFaults, regex, standIn, type Rewrite } from "../../recovery/rewrites.js";

const BRACES = bracketed("{}");
const SQUARE_BRACKETS = bracketed("[]");
/** The last five are keywords in Scala 3 and names in Scala 2, or the other way round. */
const SOFT_KEYWORDS = "open|inline|infix|opaque|transparent|extension|end|derives|using|enum|given|export|then|macro";

const UNTYPED_DECLARATION = regex`\bdef +[^\s([:]+(?:${SQUARE_BRACKETS})?(?:${bracketed("()")})*(?= *\n\s*[\w@}])`;
const CONDITION = String.raw`(?:${bracketed("()")}|[\w.]+(?:${SQUARE_BRACKETS})?)`;

/** `given name: [T] => (a: A) => B =>` becomes `given name[T](using a: A)(using B):`. */
function withParameterLists(header: string): string {
  const asList = (condition: string): string => `(using ${condition.replace(/^\(([^]*)\)$/, "$1")})`;
  const typesEnd = header.search(/(?<=\])\s*=>/);
  const conditions = header.slice(typesEnd).match(regex`${CONDITION}(?=\s*=>)`) ?? [];
  const lists = conditions.map((condition) => asList(condition.replace(/\s+/g, " "))).join("");
  return `${header.slice(0, typesEnd).replace(/^(\w+): /, "$1")}${lists}:${standIn("")(header.slice(typesEnd))}`;
}

const BRACKETS = `${bracketed("()")}|${SQUARE_BRACKETS}`;
const GIVEN_WITH_BRACES = regex`\bgiven(?<=^[ \t]*(?:(?!case )[\w@[\]]+ ){0,4}given) (?:[^\n={}()[\]]|=>|${BRACKETS}|(?<=:|=>)\n|\n(?= *(?:[(:]|=>))){1,300}(?=\{)`;

/** The grammar knows only a given whose members are indented. One with braces becomes an object of the same name. */
function asObject(header: string): string {
  const flat = header.replace(regex`${BRACKETS}`, (brackets) => "_".repeat(brackets.length));
  const typeStart = flat.search(/(?<=^given |:|=>)(?![^]*(?::|=>))/);
  const type = header.slice(typeStart).replace(/ with\b[^]*/, "");
  const name = /^given +(\w+)\s*:/.exec(header.replace(regex`${BRACKETS}`, ""))?.[1] ?? type.trim();
  return standIn(`object ${escapeName(name.replace(/\s+/g, " "))} `)(header);
}

export const SCALA_GAPS: readonly Rewrite[] = [
  // A declaration without a result type, and a self type with nothing after it.
  { pattern: UNTYPED_DECLARATION, replace: (written) => `${written}: Unit` },
  { pattern: /\b(?<=\{\s{0,80})\w+: [\w .,[\]]{1,200}=>(?=\s*\})/g, replace: blank },
  {
    pattern: /^( +)(?<=:\s*\n +)\w+: [\w .,[\]]{1,200}=>(?=\s*(?:(?![^])|\n(?!\1) *\S))/gm,
    replace: (written) => written.replace(/\S.*/, "type Self"),
  },
  { pattern: /;(?<=\n *;)/g, replace: blank },
  { pattern: /=>(?= *\})(?<=\{ *\(\) =>)/g, replace: standIn("=> ()") },
  { pattern: /=>(?= +(?:va[lr]|def|import|lazy|implicit) )/g, replace: standIn("=> ();") },
  { pattern: /_(?<=\{ *\n\s{0,80}_)(?=: )/g, replace: escapeName },
  { pattern: /: ?_\*(?=\s*\))/g, replace: blank },
  { pattern: /\bforSome *\{[^{}]*\}/g, replace: blank },
  { pattern: /\bsuper\[\w+\]/g, replace: standIn("super") },
  { pattern: /:(?<=(?:\{\s{0,80}|=> )(?:implicit +)?\w+ ?:)[\w .,#[\]]{1,200}(?==>)/g, replace: blank },
  { pattern: /\((?<=(?:[(,|]|\bcase) ?\()\)(?<!, ?\(\)(?= *=>))(?= *[),|]|(?<=case \(\)))/g, replace: escapeName },
  // Modifiers that the grammar does not know, or not in that place. They go without a trace, to keep the indentation.
  {
    pattern:
      /\b(?:(?:private|protected)(?:\[\w+\])? +|final +|sealed +)+(?=enum +\w|case +[A-Z]\w*(?:[[(]| extends\b))/g,
    replace: standIn(""),
  },
  {
    pattern: /\b(?:tracked|erased|into) +(?=(?:val|var|def|class|trait|enum|opaque|given) |\w+:)/g,
    replace: standIn(""),
  },
  { pattern: GIVEN_WITH_BRACES, replace: asObject },
  {
    pattern: regex`(?<=\bgiven )(?:\w+: )?${SQUARE_BRACKETS}\s*=>(?:\s*${CONDITION}\s*=>)*`,
    replace: withParameterLists,
  },
  // The annotation of a constructor, which would take the first parameter list for its own.
  { pattern: regex`@(?<=\bclass \w+(?:${SQUARE_BRACKETS})?\s{1,80}@)[\w.]+${bracketed("()")}`, replace: blank },
  // A given with further parents.
  {
    pattern: regex`\bwith(?<=\bgiven [^\n={]{1,300} with) [A-Z][\w.]*(?:${SQUARE_BRACKETS})?(?= with\b|:)`,
    replace: blank,
  },
  // A condition that starts below its `if` and ends beside its `then`.
  {
    pattern:
      /(?<=\b(?:if|while))(?= *\n)(?:(?!\b(?:if|then|else|do|for|val)\b)[^{};]){1,1000}?(?<=\S)(?= +(?:then|do)\b)/g,
    replace: (condition) => ` (${condition})`,
  },
  // An empty quote, a match type in braces, and a `match` that goes on from the one above.
  { pattern: /'\{(?=\s*\})/g, replace: standIn("'{0") },
  {
    pattern: regex`\bmatch(?<=\btype \w+${SQUARE_BRACKETS}[^\n=]{0,200}=\s{1,80}[^\n]{1,200} match) *${BRACES}`,
    replace: blank,
  },
  { pattern: /\bmatch(?<=^ {0,200}match)(?= *\n)/gm, replace: standIn("it match") },
  {
    pattern: regex`\b(?:${SOFT_KEYWORDS})(?=[.,):;]| (?:[-+=<>!]=?|=>|<-|::|&&|\|\|) | (?:match|do|then|else)\b| *\})(?<!\bgiven(?=[,}]| \})|\binline(?= match)(?<![=(] ?inline))`,
    replace: escapeName,
  },
];

/** Where faults remain, what holds no decision is replaced by the simplest of its kind. */
export const SCALA_SIMPLIFICATIONS: readonly Rewrite[] = onlyAtFaults([
  { pattern: regex`\b(?:import|export) +\w(?:[^\n;{}]|${BRACES}){1,500}`, replace: standIn("import a.b") },
  { pattern: regex`'(?<=\bcase ')(?:${BRACES}|${SQUARE_BRACKETS})`, replace: standIn("Quoted") },
  // Capture sets, and the exceptions that a method may throw.
  { pattern: /\^(?<=[\w\])]\^)(?:\{[\w\s.,*]*\}|(?=[,)\]]| =|$))/gm, replace: blank },
  { pattern: /->(?:\{[\w\s.,*]*\}|(?<=\(\) ->))/g, replace: standIn("=>") },
  { pattern: /\bthrows [\w.]+(?= *=)/g, replace: blank },
  { pattern: /\b(?:extension|inline)(?= *$)|\binline(?=\()/gm, replace: escapeName },
]);
