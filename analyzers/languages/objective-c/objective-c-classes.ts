import { afterAngles, indexFrom } from "../c-family/token-brackets.js";
import { selectorName, translateCode } from "./objective-c-expressions.js";
import { readSource } from "../c-family/c-family-repairs.js";
import { erase, render, replace, type Token } from "../c-family/c-tokens.js";
import { ACCESS_KEYWORDS, CPP_KEYWORDS, words } from "../c-family/c-keywords.js";

const ONE_LINERS = words("class import synthesize dynamic compatibility_alias property");
const CONTAINERS = words("interface protocol implementation");
const MARKS = words("end optional required public private protected package");
const ENUM_MACRO = /^(?:NS|CF)_(?:CLOSED_|ERROR_)?(?:ENUM|OPTIONS)$/;

/** Rewrites Objective-C and Objective-C++ as C++ that scores the same. */
export function translateObjectiveC(text: string): string {
  const { all, code } = readSource(text, "cpp");
  renameCppKeywords(all);
  new ClassTranslator(code).translate();
  translateCode(code);
  return render(text, all);
}

/** In Objective-C the keywords of C++ are plain names, and `.class` and `.new` are common in Objective-C++ too. */
function renameCppKeywords(tokens: Token[]): void {
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (token.written !== undefined || !CPP_KEYWORDS.has(token.text)) continue;
    if (isUsedAsName(token.text, tokens[at - 1]?.text ?? "", tokens[at + 1]?.text ?? ""))
      token.written = `${token.text}$`;
  }
}

function isUsedAsName(keyword: string, before: string, after: string): boolean {
  if (before === "@" || keyword === "this") return false;
  if (/^(?:\.|->|goto)$/.test(before)) return !/^(?:operator|template)$/.test(keyword);
  if (after === ":") return !ACCESS_KEYWORDS.has(keyword);
  if (after === ";") return !/^(?:throw|delete|override|final)$/.test(keyword) || before === "*";
  return /^(?:[=!]?=|[,)\].?]|->|&&|\|\|)$/.test(after) && (keyword !== "operator" || /^[,)\].]$/.test(after));
}

class ClassTranslator {
  private className: string | undefined;

  constructor(private readonly tokens: Token[]) {}

  translate(): void {
    for (let at = 0; at < this.tokens.length;) at = this.translateAt(at);
  }

  private translateAt(at: number): number {
    const { tokens } = this;
    const { text } = tokens[at]!;
    if (text === "@") return this.translateKeyword(at, tokens[at + 1]?.text ?? "");
    if (text === "=") return indexFrom(tokens, at, ";");
    if (text === "{" && tokens[at - 1]?.kind === "string") new ClassTranslator(tokens[at]!.inner).translate();
    if (ENUM_MACRO.test(text)) return this.translateEnum(at);
    const startsMethod = /^[-+]$/.test(text) && this.className !== undefined && tokens[at - 1]!.text !== "operator";
    return startsMethod ? this.translateMethod(at) : at + 1;
  }

  private translateEnum(at: number): number {
    const { tokens } = this;
    const list = tokens[at + 1];
    if (!list?.opens("(")) return at + 1;
    if (tokens[at - 1]?.text === "typedef") erase([tokens[at - 1]!]);
    replace([tokens[at]!, list], `enum ${list.inner.at(-1)?.text ?? ""}`);
    return at + 2;
  }

  private translateKeyword(at: number, keyword: string): number {
    const { tokens } = this;
    const isForward = keyword === "protocol" && /^[;,]$/.test(tokens[at + 3]?.text ?? "");
    if (isForward || ONE_LINERS.has(keyword)) return this.declare(at, this.endOfHead(at + 2));
    if (CONTAINERS.has(keyword)) return this.openContainer(at);
    if (keyword === "end") this.className = undefined;
    if (MARKS.has(keyword)) replace(tokens.slice(at, at + 2), keyword === "end" ? ";" : "");
    return at + 1;
  }

  /** The index of the semicolon or body that follows, or of the next keyword if there is none. */
  private endOfHead(from: number): number {
    let at = from;
    while (at < this.tokens.length && !/^[;{@]$/.test(this.tokens[at]!.text)) at++;
    return at;
  }

  /** A declaration without a body is rewritten so that it still counts as one logical line, and its names as operands. */
  private declare(from: number, end: number): number {
    const tokens = this.tokens.slice(from, end);
    const names = tokens
      .slice(2)
      .filter((token) => token.kind === "word")
      .slice(-1);
    erase(tokens);
    tokens[0]!.written = `int ${names[0] ? selectorName(names[0]) : "_"}`;
    return end;
  }

  /** `@interface Cart<Item> (Totals) : Base <Priced> { instance variables }` */
  private openContainer(from: number): number {
    const { tokens } = this;
    this.className = tokens[from + 2]?.kind === "word" ? tokens[from + 2]!.text : "_";
    let end = this.afterLists(from + 3);
    if (tokens[end]?.text === ":") end = this.afterLists(end + 2);
    // The semicolon ends any availability macros above it.
    replace(tokens.slice(from, end), ";");
    const variables = tokens[end];
    if (!variables?.opens("{")) return end;
    variables.rewriteBrackets(" ", " ");
    new ClassTranslator(variables.inner).translate();
    return end + 1;
  }

  private afterLists(from: number): number {
    const { tokens } = this;
    let end = from;
    while (tokens[end]?.opens("(") || afterAngles(tokens, end) > end) end = Math.max(end + 1, afterAngles(tokens, end));
    return end;
  }

  /** `- (void)add:(Item *)item count:(int)count {` becomes `void Cart::add(id item, id count) {`. */
  private translateMethod(from: number): number {
    const { tokens } = this;
    const end = this.endOfHead(from);
    const hasSemicolon = tokens[end]?.text === ";";
    if (tokens[hasSemicolon ? end + 1 : end]?.text !== "{") return hasSemicolon ? this.declare(from, end) : end;
    const head = tokens.slice(from, hasSemicolon ? end + 1 : end);
    const name = head.find((token) => token.kind === "word" && !/^__attribute/.test(token.text));
    if (!name) return end;
    const colons = head.flatMap((token, at) => (token.text === ":" || token.text === "..." ? at : []));
    const parameters = colons.map((at) => head.slice(at + 1, at + 3).find((token) => token.kind === "word"));
    replace(head, "id ");
    name.written = `${this.className}::${selectorName(name)}(`;
    colons.forEach((at, index) => {
      head[at]!.written = `${index > 0 ? "," : ""} id ${parameters[index] ? selectorName(parameters[index]) : ""}`;
    });
    head.at(-1)!.append(")");
    return end;
  }
}
