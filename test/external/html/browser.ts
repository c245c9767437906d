import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { runCli } from "../../cli/run-cli.js";
import { folderWith } from "../../project/files/temporary-folder.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

function launchChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error("these tests need chromium on PATH");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

let browser: Browser;

/** One browser for a file's tests. */
export function useChromium() {
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
}

/** Opens the report of `root` from disk. An error, a breach of the policy or a request fails the test. */
export async function openReport(root: string, args: string[] = [], options: BrowserContextOptions = {}) {
  const file = join(folderWith(), "report.html");
  const { status, stderr } = runCli(root, ["scan", "--format", "html", "--output", file, ...args]);
  expect(status, stderr).toBe(0);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const address = pathToFileURL(file).href;
  const problems: string[] = [];
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => void (request.url().startsWith(address) || problems.push(request.url())));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(address);
  return { page, problems, file };
}

export async function showView(page: Page, name: string) {
  await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click();
  await page.locator("[aria-current=page]", { hasText: name }).waitFor();
}

/** The cells of the table rows that match `selector` in the current view. */
export function cellsOf(page: Page, selector: string) {
  const rows = page.locator(`:is(.view:not([hidden]), dialog) ${selector}`);
  return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
}

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}
