import { Hits, MalformedReport, type Report, type ReportedFile } from "../report.js";
import type { Attributes, XmlReader } from "./xml.js";

export class CoberturaReader implements XmlReader {
  private readonly files: ReportedFile[] = [];
  private readonly sources: string[] = [];
  private readonly open: string[] = [];
  private hits: Hits | undefined;
  /** Istanbul counts a method's calls, and gives as its only line the one that declares it. */
  private called: boolean | undefined;

  enter(name: string, attributes: Attributes): void {
    this.open.push(name);
    if (name === "source") this.sources.push("");
    if (name === "class") this.enterClass(attributes);
    if (name === "method" && attributes.hits !== undefined) this.called = Number(attributes.hits) > 0;
    if (name === "line") this.enterLine(attributes);
  }

  leave(): void {
    const name = this.open.pop();
    if (name === "method") this.called = undefined;
    if (name === "class") this.hits = undefined;
  }

  text(text: string): void {
    if (this.open.at(-1) === "source") this.sources.push(this.sources.pop() + text);
  }

  finish(): Report {
    return { format: "cobertura", files: this.files, sources: this.sources.map((source) => source.trim()) };
  }

  private enterClass({ filename }: Attributes): void {
    if (!filename) throw new MalformedReport("a <class> has no filename");
    this.hits = new Hits();
    this.files.push({ path: filename, hits: this.hits });
  }

  private enterLine(attributes: Attributes): void {
    const line = Number(attributes.number);
    const count = Number(attributes.hits);
    if (!Number.isInteger(line) || Number.isNaN(count)) throw new MalformedReport("a <line> lacks its number or hits");
    if (this.called === undefined) this.hits?.addLine(line, count > 0);
    else this.hits?.addFunction(line, this.called);
  }
}
