const CODE_TOKEN = new RegExp(
  [
    String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"{3,}|$)|"(?:\\.|[^"\\\n])*"?|'\\?.'`,
    String.raw`[{}]|<(?<=[\s({]<)(?=[a-zA-Z_]|!--|!\[CDATA)`,
  ].join("|"),
  "g",
);
const CONTENT_TOKEN = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\/[^<>]*>|<|\{\{?/g;
const TAG_TOKEN = /"[^"]*"?|'[^']*'?|\/?>|\{/g;
const NEXT_ELEMENT = /\s*<[a-zA-Z_]/y;

/** Code, with the number of its open braces; or an XML literal, with that of its open elements. */
interface Frame {
  tokens: RegExp;
  open: number;
}

/** Turns each XML literal into a call whose arguments are the blocks of code in it. */
export function xmlAsCalls(text: string): string {
  return /<\/[a-zA-Z]|\/>/.test(text) ? new XmlRewriter(text).run() : text;
}

class XmlRewriter {
  private result = "";
  private at = 0;
  private frame: Frame = { tokens: CODE_TOKEN, open: 0 };
  private readonly outer: Frame[] = [];

  constructor(private readonly text: string) {}

  run(): string {
    for (let token = this.next(); token !== undefined; token = this.next()) {
      if (this.frame.tokens === CODE_TOKEN) this.readCode(token);
      else if (token === "{") this.enter(CODE_TOKEN, "{");
      else if (this.frame.tokens === TAG_TOKEN) this.readTag(token);
      else this.readContent(token);
    }
    return this.outer.length === 0 ? this.result + this.text.slice(this.at) : this.text;
  }

  /** Passes on the code before the next token; of XML, only the line ends. */
  private next(): string | undefined {
    const { tokens } = this.frame;
    tokens.lastIndex = this.at;
    const match = tokens.exec(this.text);
    if (!match) return undefined;
    const [from, to] = [this.at, tokens.lastIndex];
    this.result += tokens === CODE_TOKEN ? this.text.slice(from, match.index) : lineEnds(this.text.slice(from, to));
    this.at = to;
    return match[0];
  }

  private readCode(token: string): void {
    if (token === "<") {
      this.at--;
      return this.enter(CONTENT_TOKEN, "xml(");
    }
    if (token === "}" && this.frame.open === 0 && this.outer.length > 0) return this.leave("},");
    this.frame.open += Number(token === "{") - Number(token === "}");
    this.result += token;
  }

  private readTag(token: string): void {
    if (token !== ">" && token !== "/>") return;
    this.frame.tokens = CONTENT_TOKEN;
    if (token === ">") this.frame.open++;
    this.leaveIfClosed();
  }

  private readContent(token: string): void {
    if (token.startsWith("</")) this.frame.open--;
    if (token === "<") this.frame.tokens = TAG_TOKEN;
    else this.leaveIfClosed();
  }

  private leaveIfClosed(): void {
    NEXT_ELEMENT.lastIndex = this.at;
    if (this.frame.open <= 0 && !NEXT_ELEMENT.test(this.text)) this.leave("0)");
  }

  private enter(tokens: RegExp, opener: string): void {
    this.outer.push(this.frame);
    this.frame = { tokens, open: 0 };
    this.result += opener;
  }

  private leave(closer: string): void {
    this.frame = this.outer.pop()!;
    this.result += closer;
  }
}

function lineEnds(xml: string): string {
  return xml.replace(/(?<=^|\n)( *)[^\n]*/g, "$1");
}
