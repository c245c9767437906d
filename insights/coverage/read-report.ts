import { statSync } from "node:fs";
import { decodeText } from "../../project/files/decode.js";
import { readBytes } from "../../project/files/read-source.js";
import { UserError } from "../../project/user-error.js";
import { CloverReader } from "./formats/clover.js";
import { CoberturaReader } from "./formats/cobertura.js";
import { parseCoveragePy } from "./formats/coverage-py.js";
import { parseGoProfile } from "./formats/go-profile.js";
import { parseIstanbul } from "./formats/istanbul.js";
import { JacocoReader } from "./formats/jacoco.js";
import { parseLcov } from "./formats/lcov.js";
import { parseLlvmCov } from "./formats/llvm-cov.js";
import { parseSimpleCov } from "./formats/simplecov.js";
import { readXml, type XmlReader } from "./formats/xml.js";
import { MalformedReport, type Report } from "./report.js";

/** Just under the longest string that V8 holds. */
const MAX_REPORT_BYTES = 500 * 1024 * 1024;
const GIVE_A_REPORT =
  "give LCOV, a Go coverprofile, the XML of Cobertura, JaCoCo or Clover, or the JSON of Istanbul, SimpleCov, coverage.py or llvm-cov";

export interface StoredReport extends Report {
  /** A `Date.now()` time. */
  modified: number;
}

/** `name` is what errors call the file. */
export function readReport(absolutePath: string, name: string): StoredReport {
  const refuse = (cause: string, remedy: string): UserError =>
    new UserError(`cannot read the report '${name}': ${cause}`, remedy);
  const bytes = readBytes(absolutePath, MAX_REPORT_BYTES);
  if ("skipped" in bytes) throw refuse(bytes.skipped, GIVE_A_REPORT);
  try {
    return { ...parseReport(decodeText(bytes)), modified: statSync(absolutePath).mtimeMs };
  } catch (error) {
    throw error instanceof MalformedReport ? refuse(error.message, error.remedy) : error;
  }
}

/** The content alone tells the format. */
export function parseReport(content: string): Report {
  const text = content.trimStart();
  if (text === "") throw new MalformedReport("it is empty", "check that the tests ran with coverage on");
  if (text.startsWith("<")) return readXml(text, xmlReaderFor);
  if (text.startsWith("{")) return parseJsonReport(text);
  if (/^mode: (?:set|count|atomic)\b/.test(text)) return parseGoProfile(text);
  if (/^[ \t]*SF:/m.test(text)) return parseLcov(text);
  throw new MalformedReport("it is in no format that we read", GIVE_A_REPORT);
}

function xmlReaderFor(root: string, firstChild: string | undefined): XmlReader {
  if (root === "report") return new JacocoReader();
  if (root === "coverage") return firstChild === "project" ? new CloverReader() : new CoberturaReader();
  throw new MalformedReport(`its root is <${root.slice(0, 40)}>, which is in no format that we read`, GIVE_A_REPORT);
}

function parseJsonReport(text: string): Report {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new MalformedReport("it is not valid JSON, perhaps cut off");
  }
  const report = parseLlvmCov(json) ?? parseCoveragePy(json) ?? parseIstanbul(json) ?? parseSimpleCov(json);
  if (!report) throw new MalformedReport("this JSON is in no format that we read", GIVE_A_REPORT);
  return report;
}
