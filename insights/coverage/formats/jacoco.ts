import { Hits, MalformedReport, type Report, type ReportedFile } from "../report.js";
import { wholeNumber, type Attributes, type XmlReader } from "./xml.js";

/** A file is known only by its package and name. A line has run if any of its instructions has. */
export class JacocoReader implements XmlReader {
  private readonly files: ReportedFile[] = [];
  private package = "";
  private hits: Hits | undefined;

  enter(name: string, attributes: Attributes): void {
    if (name === "package") this.package = attributes.name ?? "";
    if (name === "sourcefile") this.enterFile(attributes);
    if (name === "line") this.hits?.addLine(wholeNumber(name, attributes, "nr"), Number(attributes.ci) > 0);
  }

  leave(name: string): void {
    if (name === "sourcefile") this.hits = undefined;
  }

  finish(): Report {
    return { format: "jacoco", files: this.files };
  }

  private enterFile({ name }: Attributes): void {
    if (!name) throw new MalformedReport("a <sourcefile> has no name");
    this.hits = new Hits();
    this.files.push({ path: this.package === "" ? name : `${this.package}/${name}`, hits: this.hits });
  }
}
