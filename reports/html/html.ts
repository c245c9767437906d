import { overviewOf } from "../../insights/overview.js";
import { UserError } from "../../project/user-error.js";
import type { ScanReport } from "../report.js";
import { htmlDocument, type Assets } from "./document.js";
import { pageData } from "./page-data.js";

/** Set by the build: the JSON of the page's `Assets`. */
declare const BUILT_PAGE: string | undefined;

export async function renderScan(report: ScanReport): Promise<string> {
  if (typeof BUILT_PAGE !== "string")
    throw new UserError("the HTML page is not built", "run npm run build, then dist/cli.cjs");
  const { project, result, scanOptions, coverage } = report;
  const overview = await overviewOf(project, result, { ...scanOptions, coverage });
  return htmlDocument(await pageData(project, overview, scanOptions), JSON.parse(BUILT_PAGE) as Assets);
}
