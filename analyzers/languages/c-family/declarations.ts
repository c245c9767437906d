import { dropMacro, tidyDeclaration, type Scope } from "./bodiless.js";
import { findTypeKeyword, tidyFunctionDefinition, tidyType } from "./definitions.js";
import { holdsStatements, tidyExpression } from "./expressions.js";
import type { FileWalk } from "./file-walk.js";
import { eraseParts, isMacroPart, readParts, tokensOf, type Part } from "./parts.js";
import { declaratorOf, tidyVariable, unwrapName } from "./signatures.js";
import type { Token } from "./c-tokens.js";
import { ACCESS_KEYWORDS, isStatementKeyword, words } from "./c-keywords.js";

const DECLARATION_KEYWORDS = words("namespace using template typedef extern static_assert _Static_assert class enum");
const QT_SECTIONS = words("signals slots Q_SIGNALS Q_SLOTS");

/** Tidies what stands in a file, namespace or class. */
export function tidyDeclarations(tokens: Token[], walk: FileWalk, className: string | undefined): void {
  new DeclarationList(readParts(tokens), walk, className).tidy();
}

class DeclarationList implements Scope {
  private at = 0;

  constructor(
    private readonly parts: Part[],
    readonly walk: FileWalk,
    readonly className: string | undefined,
  ) {}

  tidy(): void {
    while (this.at < this.parts.length) {
      this.dropLeadingMacros();
      if (this.at < this.parts.length && !this.skipSectionLabel()) this.tidyItem();
    }
  }

  /** Macros that open a namespace or declare members, and so end with no semicolon. */
  private dropLeadingMacros(): void {
    const { parts } = this;
    for (let end = this.at; parts[end] && (isMacroPart(parts[end]!) || parts[end]!.list); end++) {
      if (!standsAlone(parts[end]!, parts[end + 1])) continue;
      for (const macro of parts.slice(this.at, end + 1)) dropMacro(macro, this);
      this.at = end + 1;
    }
  }

  private skipSectionLabel(): boolean {
    const [first, second, third] = this.parts.slice(this.at, this.at + 3);
    const isMacro = QT_SECTIONS.has(first!.text) || (isMacroPart(first!) && !first!.list && endsLine(second, third));
    const isCustom = isMacro && this.className !== undefined;
    if (!isCustom && !ACCESS_KEYWORDS.has(first!.text)) return false;
    const colon = [second, third].findIndex((part) => part?.text === ":");
    if (colon < 0) return false;
    if (isCustom) first!.tokens[0]!.written = "public";
    if (colon > 0) eraseParts([second!]);
    this.at += colon + 2;
    return true;
  }

  private tidyItem(): void {
    const from = this.at;
    const end = this.findEndOfHead(from);
    const head = this.parts.slice(from, end);
    const body = this.parts[end]?.tokens[0];
    this.at = end + 1;
    if (head.length === 0 || isStatementKeyword(head[0]!.tokens[0]!)) {
      return this.walk.statements(tokensOf(this.parts.slice(from, end + 1)));
    }
    // The grammar takes no braces after the width of a bit-field.
    if (body?.opens("{") && head.at(-2)?.text === ":" && head.at(-1)!.tokens[0]!.kind === "number") body.prepend("= ");
    else if (body?.opens("{")) this.tidyDefinition(head, body);
    else if (body && !this.tidyOldStyleDefinition(head)) tidyDeclaration(head, this);
  }

  /** The index of the semicolon or body that ends the item. */
  private findEndOfHead(from: number): number {
    const { parts } = this;
    let isValue = false;
    let inMemberList = false;
    for (let at = from; at < parts.length; at++) {
      const { text } = parts[at]!;
      if (text === ";" || (text === "{" && !isValue && isBody(parts, at, inMemberList))) return at;
      isValue ||= text === "=";
      inMemberList ||= text === ":" && startsMemberList(parts, at);
    }
    return parts.length;
  }

  private tidyDefinition(head: Part[], body: Token): void {
    const { walk, className } = this;
    const namespace = head.findIndex((part) => part.text === "namespace");
    // What is left is `namespace a::b`, without macros or `::inline c`.
    if (namespace >= 0)
      eraseParts(head.filter((part, at) => at > namespace + 1 || (at < namespace && part.kind === "name")));
    if (head[0]!.text === "export") head[0]!.tokens[0]!.written = 'extern "C"';
    if (namespace >= 0 || head[0]!.text === "export" || head.at(-1)!.tokens[0]!.kind === "string")
      return walk.declarations(body.inner);
    const keywordAt = findTypeKeyword(head, body);
    if (keywordAt >= 0) {
      tidyType({ head, body, className }, keywordAt, walk);
      return this.tidyAfterBody();
    }
    const isFunction =
      !isAnnotatedVariable(head, body) && tidyFunctionDefinition({ head: unwrapName(head), body, className }, walk);
    if (isFunction) return this.dropSemicolon();
    tidyVariable(declaratorOf(head));
    tidyExpression([body], walk);
    walk.pieces.push({ kind: "declaration", tokens: [...tokensOf(head), body] });
  }

  /** The grammar takes `void f() {};` for a variable with an initializer. */
  private dropSemicolon(): void {
    for (; this.parts[this.at]?.text === ";"; this.at++) eraseParts([this.parts[this.at]!]);
  }

  /** `} PACKED first, *second;` */
  private tidyAfterBody(): void {
    const end = this.findEndOfHead(this.at);
    if (this.parts[end]?.text !== ";") return;
    const rest = this.parts.slice(this.at, end);
    const names = declaratorOf(rest).filter((part) => part.kind === "name");
    const name = names.find((part) => !isMacroPart(part)) ?? names.find((part) => !part.list);
    eraseParts(names.filter((part) => part !== name));
    tidyExpression(tokensOf(rest), this.walk);
    this.at = end + 1;
  }

  /** `int add(a, b) int a; int b; {` loses the declarations of its parameters. */
  private tidyOldStyleDefinition(head: Part[]): boolean {
    const nameAt = head.findLastIndex((part, at) => listsNames(part) && at < head.length - 2);
    if (nameAt < 0) return false;
    let end = this.at - 1;
    for (let left = head[nameAt]!.list!.inner.length; left > 0 && this.parts[end]?.text === ";"; left -= 2) {
      const body = this.parts[end + 1]?.tokens[0];
      if (body?.opens("{")) {
        eraseParts([...head.slice(nameAt + 1), ...this.parts.slice(this.at - 1, end + 1)]);
        this.at = end + 2;
        return tidyFunctionDefinition({ head: head.slice(0, nameAt + 1), body, className: undefined }, this.walk);
      }
      end = this.findEndOfHead(end + 1);
    }
    return false;
  }
}

/** `int count GUARDED_BY(lock){0};` */
function isAnnotatedVariable(head: Part[], body: Token): boolean {
  const [name, macro] = head.slice(-2);
  const holdsValue = body.inner.length > 0 && !holdsStatements(body) && body.row === body.lastRow;
  return (
    holdsValue &&
    head.length > 2 &&
    name!.kind === "name" &&
    !name!.list &&
    isMacroPart(macro!) &&
    head.every((part) => !part.list || part === macro)
  );
}

function endsLine(colon: Part | undefined, next: Part | undefined): boolean {
  return colon?.text === ":" && (!next || next.tokens[0]!.row > colon.tokens[0]!.row);
}

function standsAlone(macro: Part, next: Part | undefined): boolean {
  if (!next) return true;
  if (DECLARATION_KEYWORDS.has(next.text) || ACCESS_KEYWORDS.has(next.text) || QT_SECTIONS.has(next.text)) return true;
  const isApart = next.tokens[0]!.row > macro.tokens.at(-1)!.lastRow + 1 && next.tokens[0]!.kind === "word";
  return isApart && isMacroPart(macro) && !next.list;
}

function listsNames({ list }: Part): boolean {
  return (
    list !== undefined &&
    list.inner.length > 0 &&
    list.inner.every((token, at) => (at % 2 ? token.text === "," : token.kind === "word"))
  );
}

function startsMemberList(parts: Part[], colon: number): boolean {
  const member = parts[colon + 1];
  const before = parts[colon - 1];
  return (
    member !== undefined &&
    before !== undefined &&
    (before.list !== undefined || /^(?:noexcept|try|\()$/.test(before.text))
  );
}

/** Braces are no body in `Cart() : items{} {`. */
function isBody(parts: Part[], at: number, inMemberList: boolean): boolean {
  const before = parts[at - 1];
  if (!before) return true;
  return (
    !inMemberList || before.kind !== "name" || before.list !== undefined || !/^[{,.]/.test(parts[at + 1]?.text ?? "")
  );
}
