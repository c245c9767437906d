import { statSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { branchy } from "../../cli/run-cli.js";
import { folderWith, isWindows } from "../../project/files/temporary-folder.js";
import { MARKUP, markupProject, shop } from "../../reports/html/sample.js";
import { cellsOf, openReport, press, showView, useChromium } from "./browser.js";

useChromium();

const ROWS = ".grid-body > *";
const names = async (page: Page) => (await cellsOf(page, ROWS)).map(([name]) => name);
const focused = (page: Page) => page.evaluate(() => document.activeElement!.ariaLabel);

test("the overview has the totals, the distribution and the trend", async () => {
  const { page } = await openReport(shop(), ["--coverage", "lcov.info"]);
  const cards = Object.fromEntries(await cellsOf(page, ".cards > *"));
  // (3 + 3 + 6 + 12) / 4
  expect(cards).toMatchObject({ Findings: "1", Functions: "4", "Average cyclomatic": "6.00", Coverage: "50.0%" });
  expect((await cellsOf(page, ".histogram tbody tr")).slice(0, 4)).toEqual([
    ["1–5", "", "2", "50.0%"],
    ["6–10", "", "1", "25.0%"],
    ["11–20", "", "1", "25.0%"],
    ["21–30", "", "0", "0%"],
  ]);
  await page.getByLabel("Show").selectOption("Highest cyclomatic");
  expect((await cellsOf(page, ".figures tbody tr")).map((row) => row.at(-1))).toEqual(["6", "8", "12"]);
});

test("the map zooms by pointer and by keyboard, and changes its colours", async () => {
  const { page } = await openReport(shop());
  const route = page.locator(".tile:not(.folder)", { hasText: "route.js" });
  const area = async (name: string) => {
    const { width, height } = (await page.locator(".tile:not(.folder)", { hasText: name }).boundingBox())!;
    return width * height;
  };
  expect((await area("route.js")) / (await area("orders.js"))).toBeCloseTo(14 / 10, 1);
  expect(await route.getAttribute("class")).toContain("step-2");
  await page.getByLabel("Colour").selectOption("Hotspot score");
  expect(await route.getAttribute("class")).toContain("step-5");
  await route.click();
  expect(await page.locator(".trail strong").textContent()).toBe("route.js");

  await press(page, "Backspace", "Backspace");
  expect(await focused(page)).toBe("src/, 24 lines, 1 finding");
  await press(page, "ArrowRight");
  expect(await focused(page)).toBe("lib/, 22 lines, 0 findings");
  await press(page, "ArrowLeft", "Enter", "PageDown", "Enter", "Enter");
  expect(await page.getByRole("dialog", { name: "settle" }).count()).toBe(1);
  await press(page, "Escape");
  expect(await focused(page)).toMatch(/^settle, 9 lines/);
});

test("the table sorts and filters, and a row opens its source", async () => {
  const { page } = await openReport(shop(), ["--coverage", "lcov.info"]);
  await showView(page, "Functions");
  expect(await names(page)).toEqual(["route", "settle", "fill", "pack"]);
  await page.getByRole("button", { name: "Function" }).click();
  expect(await names(page)).toEqual(["fill", "pack", "route", "settle"]);
  await press(page, "Enter");
  expect(await page.locator("[aria-sort=descending]").textContent()).toBe("Function");
  await page.getByRole("searchbox").fill("SRC ord");
  expect([await names(page), await page.getByRole("status").textContent()]).toEqual([["settle"], "1 of 4 functions"]);

  await page.getByRole("grid").press("Enter");
  expect((await cellsOf(page, ".listing tbody tr")).slice(0, 4)).toEqual([
    ["2", "+1", "", "start", "export function settle(orders) {"],
    ["3", "+1", "+1", "for", "  for (const order of orders) {"],
    ["4", "+2", "+3", "if (nested 1), &&", "    if (order.open && order.paid) {"],
    ["5, not covered", "+1", "+3", "while (nested 2)", "      while (order.boxes.length) {"],
  ]);
  await press(page, "Escape");
  expect(await focused(page)).toBe("Functions");
});

test("a function's graph is drawn when it is opened, and a click in one pane marks the other", async () => {
  const { page } = await openReport(shop());
  await showView(page, "Functions");
  expect(await page.locator(".flow").count()).toBe(0);
  await page.getByRole("row", { name: /settle/ }).click();
  const flow = page.getByRole("group", { name: "Control-flow graph" });
  expect(await flow.locator("p").textContent()).toMatch(/nodes \+ 2 = 6$/);
  const [source, graph] = [(await page.locator(".listing").boundingBox())!, (await flow.boundingBox())!];
  expect([graph.y, graph.x >= source.x + source.width]).toEqual([source.y, true]);

  await flow.locator(".decision", { hasText: "order.boxes.length" }).locator("rect").click({ force: true });
  expect((await cellsOf(page, ".listing .marked")).map(([line]) => line)).toEqual(["5"]);
  await page.locator(".listing [data-line='4']").click();
  expect(await flow.locator(".marked title").allTextContents()).toEqual(["order.open", "order.paid"]);
});

test("findings, hotspots, clones and coverage each have a view", async () => {
  const { page } = await openReport(shop(), ["--coverage", "lcov.info"]);
  await showView(page, "Findings");
  expect(await cellsOf(page, ROWS)).toEqual([["route", "src/route.js:1", "warning", "Cyclomatic", "12", "10", "1.2×"]]);
  await showView(page, "Coverage");
  expect(await cellsOf(page, ROWS)).toEqual([["settle", "src/orders.js:2", "6", "50.0%", "10.5"]]);
  expect(await page.getByText("unknown, not 0%: lib/a.js, lib/b.js, src/route.js").count()).toBe(1);
  await showView(page, "Clones");
  await expect
    .poll(() => page.locator("figcaption").allTextContents())
    .toEqual(["lib/a.js:1–11 fill", "lib/b.js:1–11 pack"]);
  await showView(page, "Hotspots");
  expect((await cellsOf(page, ROWS))[0]!.slice(0, 4)).toEqual(["src/route.js", "36", "3", "12"]);
  await page.getByRole("grid").press("Enter");
  await expect.poll(() => names(page)).toEqual(["route"]);
  await page.goBack();
  await expect.poll(() => page.locator("[aria-current=page]").textContent()).toBe("Hotspots");
});

test("the structure view has the matrix, the cycles and each file's imports", async () => {
  const uses = (name: string) => `import "./${name}.js";\n`;
  const root = folderWith({ "main.js": uses("a"), "a.js": uses("b"), "b.js": uses("a") + branchy("route", 12) });
  const { page } = await openReport(root);
  await showView(page, "Structure");
  expect(await page.locator(".matrix tbody th").last().textContent()).toBe("3 main.js");
  expect(await page.locator(".matrix .warning").count()).toBe(1);
  expect(await page.getByRole("table", { name: "Cycles" }).innerText()).toMatch(/([ab])\.js → [ab]\.js → \1\.js/);
  const rows = await cellsOf(page, ROWS);
  expect(rows.find(([path]) => path === "a.js")!.slice(4, 6)).toEqual(["2", "1"]);
  await page.getByRole("grid").press("Enter");
  await expect.poll(() => names(page)).toEqual(["route"]);
});

test("a view without data says why", async () => {
  const { page } = await openReport(folderWith());
  const reasons = {
    Overview: "No file was measured",
    Findings: "Nothing is over a threshold",
    Functions: "There are no functions",
    Hotspots: "not in a git repository",
    Clones: "No code of at least 5 lines",
    Structure: "None of these files imports another",
  };
  for (const [view, reason] of Object.entries(reasons)) {
    await showView(page, view);
    expect(await page.locator("main").innerText()).toContain(reason);
  }
  expect(await page.getByRole("link", { name: "Coverage" }).count()).toBe(0);
});

test.skipIf(isWindows)("markup in paths, names and source stays text", async () => {
  const { page, problems } = await openReport(markupProject());
  await page.locator(".tile").hover();
  for (const view of ["Hotspots", "Functions", "Findings"]) await showView(page, view);
  expect((await cellsOf(page, ROWS))[0]!.slice(0, 2)).toEqual([expect.stringContaining(MARKUP), "<i>it's/<!--.js:1"]);
  await page.getByRole("grid").press("Enter");
  expect((await cellsOf(page, ".listing tbody tr"))[1]!.at(-1)).toBe(`  // ${MARKUP}`);
  expect([await page.locator("b, i").count(), await page.locator("script").count(), problems]).toEqual([0, 2, []]);

  // The policy is in force, should the page ever try.
  await expect(page.evaluate(() => (document.body.innerHTML = "<b></b>"))).rejects.toThrow("TrustedHTML");
  await expect(page.evaluate(() => fetch("data:,text"))).rejects.toThrow("Failed to fetch");
  await expect.poll(() => problems.join()).toContain("Content Security Policy");
  await page.close();
  problems.length = 0;
});

test("of 20,000 functions the table draws a screenful, and reaches all", async () => {
  const file = (folder: number) =>
    Array.from({ length: 100 }, (_, at) => branchy(`f${folder * 100 + at}`, 1 + (at % 2), "x")).join("");
  const files = Array.from({ length: 200 }, (_, at) => [`src/${String(at).padStart(3, "0")}.js`, file(at)]);
  const { page, file: report } = await openReport(folderWith(Object.fromEntries(files)));
  expect(statSync(report).size).toBeLessThan(2_000_000);
  await showView(page, "Functions");
  const grid = page.getByRole("grid");
  expect(await grid.getAttribute("aria-rowcount")).toBe("20001");
  await grid.press("End");
  const active = page.locator(`#${await grid.getAttribute("aria-activedescendant")}`);
  expect(await active.locator(".name").textContent()).toBe("f19998");
  const [row, frame] = [(await active.boundingBox())!, (await grid.boundingBox())!];
  expect(frame.y + frame.height - row.y - row.height).toBeCloseTo(1, 0);
  await grid.evaluate((scroller) => scroller.scrollTo(0, 5000 * 36));
  await expect.poll(() => names(page)).toContain("f10001");
  expect((await names(page)).length).toBeLessThan(50);
  await grid.press("Enter");
  expect(await page.getByRole("dialog").innerText()).toContain("complexity-monitor explain src/199.js:");
});
