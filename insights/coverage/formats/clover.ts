import { Hits, MalformedReport, type Report, type ReportedFile } from "../report.js";
import { wholeNumber, type Attributes, type XmlReader } from "./xml.js";

/** As PHPUnit, Istanbul and OpenClover write it. */
export class CloverReader implements XmlReader {
  private readonly files: ReportedFile[] = [];
  private hits: Hits | undefined;

  enter(name: string, attributes: Attributes): void {
    if (name === "file") this.enterFile(attributes);
    if (name === "line") this.enterLine(attributes);
  }

  leave(name: string): void {
    if (name === "file") this.hits = undefined;
  }

  finish(): Report {
    return { format: "clover", files: this.files };
  }

  private enterFile({ name, path = name }: Attributes): void {
    if (!path) throw new MalformedReport("a <file> has no name");
    this.hits = new Hits();
    this.files.push({ path, hits: this.hits });
  }

  private enterLine(attributes: Attributes): void {
    const line = wholeNumber("line", attributes, "num");
    // OpenClover gives a condition no count, only how often it was true and false.
    const { type, count, truecount = "0", falsecount = "0" } = attributes;
    const hit = (count === undefined ? Number(truecount) + Number(falsecount) : Number(count)) > 0;
    if (type === "method") this.hits?.addFunction(line, hit);
    else this.hits?.addLine(line, hit);
  }
}
