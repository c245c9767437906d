import { readFileSync } from "node:fs";
import { join } from "node:path";
import { overviewOf } from "../../insights/overview.js";
import { UserError } from "../../project/user-error.js";
import type { ScanReport } from "../report.js";
import { htmlDocument, type Assets } from "./document.js";
import { pageData } from "./page-data.js";

/** Set by the build: the folder that holds page.json, with the page's script and styles. */
declare const BUNDLE_DIRECTORY: string | undefined;

export async function renderScan(report: ScanReport): Promise<string> {
  if (typeof BUNDLE_DIRECTORY !== "string")
    throw new UserError("the HTML page is not built", "run npm run build, then dist/cli.cjs");
  const { project, result, scanOptions, coverage } = report;
  const overview = await overviewOf(project, result, { ...scanOptions, coverage });
  const assets = JSON.parse(readFileSync(join(BUNDLE_DIRECTORY, "page.json"), "utf8")) as Assets;
  return htmlDocument(await pageData(project, overview, scanOptions), assets);
}
