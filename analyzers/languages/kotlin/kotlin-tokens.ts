/*
 * The grammar guesses which line breaks end a statement and which words are keywords, and often gives no error for a
 * wrong guess. So every file is first rewritten, token by token, into a form that leaves nothing to guess.
 */
import type { Lexicon } from "../../recovery/lexicon.js";
import { mask } from "../../recovery/mask.js";
import { escapeName, replaceStrings } from "../../recovery/rewrites.js";
import { words } from "../c-family/c-keywords.js";
import { erase, render, type Token } from "../c-family/c-tokens.js";
import { lex } from "../c-family/lexer.js";
import { afterAngles, pairBrackets } from "../c-family/token-brackets.js";
import { isNewDestructuring, simplifyDestructuring } from "./kotlin-destructuring.js";
import {
  afterModifiers,
  annotationsBefore,
  continuesTry,
  hasMisleadingLabel,
  isMisleadingName,
  startsDeclaration,
  startsFunctionType,
  type Content,
} from "./kotlin-names.js";
import {
  bodyEnd,
  elseAfter,
  endsOperand,
  followsLineEnd,
  guardsOf,
  isAnnotation,
  isLabel,
  startsLine,
  whileOfDo,
} from "./kotlin-statements.js";

const WORD = String.raw`[\w\x80-\uffff]+`;
/** For masked text, in which a string is a run of quotes. An annotation's name, a label and `this@a` are one token. */
const SYNTAX = new RegExp(
  String.raw`"+|as\?|\d[\w]*(?:\.\d\w*)?|(?:this|super|return|break|continue)@${WORD}|${WORD}@?|@(?:${WORD}[.:](?!\s))*${WORD}|` +
    String.raw`->|\?[.:]|::|&&|\|\||\+\+|--|!!|[-+*/%<>=!]==?|\S`,
  "g",
);
/** The grammar joins a line that starts with one of these to the line above. */
const JOINED_START = /^(?:[-+[]|::)$/;
/** These may go on with the declaration or `if` above them. */
const CLAUSE = /^(?:else|by|where|get|set|constructor|[^\w@`"(!])/;

/** The start of one that may need a rewrite. Most hold only a name or a call. */
const INTERPOLATION = /\$\{(?=[^}]{0,200}?(?:[{;]|\b(?:suspend|dynamic|out|for|while|do)\b))/g;
const MAX_INTERPOLATION_LENGTH = 2000;
const LOOPS = words("for while do");
const HANDLERS = words("catch finally");
const PROPERTY_PARTS = words("field get set");

export function withPlainStatements(written: string, lexicon: Lexicon, content: Content = "members"): string {
  const text = written.includes("${")
    ? replaceStrings(written, lexicon, (string) => tidyInterpolations(string, lexicon))
    : written;
  const { tokens } = lex(mask(text, lexicon), SYNTAX);
  for (const token of tokens) {
    if (token.kind === "string") token.text = text.slice(token.start, token.start + token.text.length);
  }
  new TokenList(pairBrackets(tokens, text), content, text).tidy();
  return render(text, tokens);
}

function tidyInterpolations(string: string, lexicon: Lexicon): string {
  let result = "";
  let from = 0;
  for (const { index } of string.matchAll(INTERPOLATION)) {
    const start = index + 2;
    const length = start < from ? -1 : codeLength(mask(string.slice(start, start + MAX_INTERPOLATION_LENGTH), lexicon));
    if (length < 0) continue;
    result += string.slice(from, start) + withPlainStatements(string.slice(start, start + length), lexicon, "items");
    from = start + length;
  }
  return result + string.slice(from);
}

/** Up to the brace that ends an interpolation, or -1. */
function codeLength(masked: string): number {
  let depth = 0;
  for (const { 0: brace, index } of masked.matchAll(/[{}]/g)) {
    depth += brace === "{" ? 1 : -1;
    if (depth < 0) return index;
  }
  return -1;
}

/** Moves a closing bracket down to the next token, so that the grammar sees no line end between them. */
function joinLines(opener: Token, next: Token): void {
  opener.closer!.written = "";
  next.prepend(`${opener.closer!.text} `);
}

/** The tokens of a file, or those within one pair of brackets. */
class TokenList {
  /** The keyword of the class or object whose body has not yet come. */
  private typeKeyword: string | undefined;
  private readonly whilesOfDo = new Set<number>();
  /** Text to put before or after a token. It is added last, when the token's own rewrite is known. */
  private readonly additions: (() => void)[] = [];

  constructor(
    private readonly tokens: Token[],
    private readonly content: Content,
    private readonly text: string,
    private holdsEnumEntries = false,
  ) {}

  tidy(): void {
    this.tokens.forEach((token, at) => {
      if (token.written === "") return;
      if (this.content !== "items" && at > 0 && startsLine(this.tokens, at)) this.endLineBefore(at);
      if (token.closer) this.tidyBrackets(at);
      else if (token.kind === "word") this.tidyWord(at);
      else this.tidySign(at);
    });
    for (const add of this.additions.toReversed()) add();
  }

  private endLineBefore(at: number): void {
    const { tokens } = this;
    const { text } = tokens[at]!;
    // The grammar overlooks a line break before a comment, unless another comes after it.
    const isOverlooked =
      this.followsComment(tokens[at]!) && !CLAUSE.test(tokens[afterModifiers(tokens, at)]?.text ?? "");
    if ((!JOINED_START.test(text) && !isOverlooked) || this.whilesOfDo.has(at)) return;
    if (followsLineEnd(tokens, at) || this.whilesOfDo.has(at - 2)) this.endStatement(at - 1);
  }

  private endStatement(last: number): void {
    this.additions.unshift(() => this.tokens[last]!.append(";"));
  }

  private tidySign(at: number): void {
    const { text } = this.tokens[at]!;
    if (text === "=") this.typeKeyword = undefined;
    if (text !== ";") return;
    this.holdsEnumEntries = false;
    if (elseAfter(this.tokens, at) >= 0) erase([this.tokens[at]!]);
  }

  private tidyBrackets(at: number): void {
    const token = this.tokens[at]!;
    if (isNewDestructuring(this.tokens, at, this.content)) return simplifyDestructuring(this.tokens, at);
    // The grammar has no empty collection.
    if (token.text === "[" && token.inner.length === 0) token.written = "[_";
    if (token.text !== "{") return new TokenList(token.inner, "items", this.text).tidy();
    const holdsMembers = this.typeKeyword !== undefined || this.holdsEnumEntries;
    const body = new TokenList(
      token.inner,
      holdsMembers ? "members" : "statements",
      this.text,
      this.typeKeyword === "enum",
    );
    body.tidy();
    if (holdsMembers && !body.holdsEnumEntries) this.endLastMember(token);
    this.typeKeyword = undefined;
  }

  /** The grammar wants a line break or a semicolon before the brace that closes a class. */
  private endLastMember({ inner, closer }: Token): void {
    const last = inner.at(-1);
    if (last && last.text !== ";" && (last.lastRow === closer!.row || this.followsComment(closer!))) last.append(";");
  }

  private followsComment({ start }: Token): boolean {
    return /\*\/[ \t]*$/.test(this.text.slice(Math.max(0, start - 40), start));
  }

  private tidyWord(at: number): void {
    const { tokens } = this;
    const token = tokens[at]!;
    const { text } = token;
    if (hasMisleadingLabel(token)) token.written = text.replace(/\w+@?$/, "_$&");
    else if (isMisleadingName(tokens, at, this.content)) token.written = escapeName(text);
    else if (LOOPS.has(text)) this.tidyLoop(at);
    else if (text === "context") this.dropContext(at);
    else if (HANDLERS.has(text)) this.joinHandler(at);
    else if (text === "when") this.splitGuards(at);
    else if (this.content === "members" && PROPERTY_PARTS.has(text)) this.tidyPropertyPart(at);
    else this.noteDeclaration(at);
  }

  /** The grammar takes a guard's `if` for an infix function. An entry of its own adds what the guard does. */
  private splitGuards(at: number): void {
    const entries = this.tokens[this.tokens[at + 1]?.text === "(" ? at + 2 : at + 1]?.inner ?? [];
    for (const guard of guardsOf(entries)) {
      if (entries[guard - 1]!.text === "else") erase(entries.slice(guard - 1, guard + 1));
      else entries[guard]!.written = "-> {};";
    }
  }

  private tidyPropertyPart(at: number): void {
    const { tokens } = this;
    if (tokens[at]!.text === "field") {
      const isBackingField = /^[:=]$/.test(tokens[at + 1]?.text ?? "") && endsOperand(tokens, at - 1);
      if (isBackingField) tokens[at]!.written = startsLine(tokens, at) ? "val field" : "; val field";
      return;
    }
    // The grammar looks past one annotation, on one line, to see that an accessor follows.
    const annotations = annotationsBefore(tokens, at);
    const isSimple = annotations.filter(isAnnotation).length < 2 && annotations.every((it) => it.row === it.lastRow);
    if (!isSimple) erase(annotations);
    if (tokens[at - 1]?.text === "actual") erase([tokens[at - 1]!]);
  }

  private noteDeclaration(at: number): void {
    const { text } = this.tokens[at]!;
    const before = this.tokens[at - 1];
    if (/^(?:fun|va[lr]|init|constructor)$/.test(text)) this.typeKeyword = undefined;
    if (followsUnknownModifier(this.tokens, at)) erase([before!]);
    if (!/^(?:class|interface|object)$/.test(text) || before?.text === "::") return;
    this.typeKeyword = before?.text === "enum" ? "enum" : text;
    if (text === "class") this.joinConstructor(at + 1);
  }

  /** `class A`, and on the next line `private constructor(`, becomes `class A(`. */
  private joinConstructor(name: number): void {
    const { tokens } = this;
    const from = afterAngles(tokens, name + 1);
    const keyword = afterModifiers(tokens, from);
    const hasKeyword = tokens[keyword]?.text === "constructor";
    const list = tokens[hasKeyword ? keyword + 1 : from];
    if (!list?.opens("(") || !tokens[name]) return;
    if (hasKeyword) erase(tokens.slice(from, keyword + 1));
    list.written = " ";
    this.additions.push(() => tokens[from - 1]!.append("("));
  }

  /** The context parameters of a declaration or of a function type. */
  private dropContext(at: number): void {
    const { tokens } = this;
    if (!tokens[at + 1]?.opens("(") || /^(?:\??\.|fun)$/.test(tokens[at - 1]?.text ?? "")) return;
    const isType = !startsLine(tokens, at + 2) && startsFunctionType(tokens, at + 2);
    if (isType || startsDeclaration(tokens, at + 2)) erase(tokens.slice(at, at + 2));
  }

  private joinHandler(at: number): void {
    const { tokens } = this;
    if (startsLine(tokens, at) && continuesTry(tokens, at)) joinLines(tokens[at - 1]!, tokens[at]!);
  }

  private tidyLoop(at: number): void {
    const { tokens } = this;
    if (this.whilesOfDo.has(at)) return;
    const loop = isLabel(tokens[at - 1]) ? at - 1 : at;
    const first = loop - annotationsBefore(tokens, loop).length;
    if (isBranchOfIf(tokens, first)) this.addBraces(first, bodyEnd(tokens, loop));
    if (tokens[at]!.text === "do") return this.tidyDo(at);
    const body = tokens[at + 2];
    if (tokens[at + 1]?.opens("(") && startsLine(tokens, at + 2) && body!.text !== "{") {
      this.additions.push(() => joinLines(tokens[at + 1]!, body!));
    }
  }

  private tidyDo(at: number): void {
    const end = whileOfDo(this.tokens, at);
    if (this.tokens[end]?.text !== "while") return;
    this.whilesOfDo.add(end);
    if (end > at + 1 && this.tokens[at + 1]!.text !== "{") this.addBraces(at + 1, end);
  }

  private addBraces(first: number, end: number): void {
    const last = this.tokens[end - 1];
    if (!last) return;
    this.additions.push(() => {
      this.tokens[first]!.prepend("{");
      last.append("}");
    });
  }
}

/** The grammar has only blocks, expressions and assignments there. */
function isBranchOfIf(tokens: readonly Token[], at: number): boolean {
  return tokens[at - 1]?.text === "else" || (tokens[at - 1]?.text === "(" && tokens[at - 2]?.text === "if");
}

/** The grammar lacks `suspend fun() { }` and `companion fun A.b()`. */
function followsUnknownModifier(tokens: readonly Token[], at: number): boolean {
  if (!/^(?:fun|va[lr])$/.test(tokens[at]!.text) || startsLine(tokens, at)) return false;
  const modifier = tokens[at - 1]!.text;
  return modifier === "companion" || (modifier === "suspend" && tokens[at + 1]?.text === "(");
}
