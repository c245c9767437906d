import type { Detail } from "../analyzers/measurement.js";
import type { CheckReport, Output, ScanReport } from "../reports/report.js";

interface FindingsFormat {
  load: () => Promise<{ renderScan: (report: ScanReport) => Output; renderCheck: (report: CheckReport) => string }>;
}

interface ScanFormat {
  load: () => Promise<{ renderScan: (report: ScanReport) => Output | Promise<Output> }>;
  /** The detail that it always needs; by default, what the chosen metrics need. */
  detail?: Detail;
  /** How many rows of the table it shows unasked. Without this it has no table, and refuses the table's options. */
  rows?: number;
}

const BOTH = {
  text: { load: () => import("../reports/formats/text.js"), rows: 20 },
  json: { load: () => import("../reports/formats/result-json.js"), rows: 0, detail: "full" },
  csv: { load: () => import("../reports/formats/csv.js"), rows: Infinity },
  markdown: { load: () => import("../reports/formats/markdown.js"), rows: 20 },
  sarif: { load: () => import("../reports/formats/sarif.js") },
  gitlab: { load: () => import("../reports/formats/gitlab.js") },
  github: { load: () => import("../reports/formats/github.js") },
  checkstyle: { load: () => import("../reports/formats/checkstyle.js") },
} satisfies Record<string, FindingsFormat & ScanFormat>;

export const CHECK_FORMATS: Record<string, FindingsFormat> = BOTH;

export const SCAN_FORMATS: Record<string, ScanFormat> = {
  ...BOTH,
  sql: { load: () => import("../reports/formats/sql.js"), detail: "full" },
  html: { load: () => import("../reports/html/html.js"), detail: "full" },
};
