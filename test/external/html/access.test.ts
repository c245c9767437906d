import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { shop } from "../../reports/html/sample.js";
import { openReport, press, showView, useChromium } from "./browser.js";

useChromium();

const VIEWS = ["Overview", "Findings", "Functions", "Hotspots", "Clones", "Structure", "Coverage"];

/** WCAG's relative luminance, of `rgb(r, g, b)`. */
function luminance(color: string) {
  const channels = color.match(/\d+/g)!.map((value) => Number(value) / 255);
  const [r, g, b] = channels.map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r! + 0.7152 * g! + 0.0722 * b!;
}

const lighterBy = (a: string, b: string) => (luminance(a) + 0.05) / (luminance(b) + 0.05);
const contrast = (a: string, b: string) => Math.max(lighterBy(a, b), lighterBy(b, a));

function colorsOf(page: Page, selector: string) {
  return page
    .locator(selector)
    .evaluateAll((all) =>
      all.map((each) => ({ text: getComputedStyle(each).color, fill: getComputedStyle(each).backgroundColor })),
    );
}

test.each(["light", "dark"] as const)(
  "in %s, the colours are ordered by lightness and text is legible",
  async (colorScheme) => {
    const { page } = await openReport(shop(), [], { colorScheme });
    const [panel] = await colorsOf(page, "section.panel");
    expect(luminance(panel!.fill) > 0.5).toBe(colorScheme === "light");
    const steps = await colorsOf(page, ".legend .key > span");
    expect(steps).toHaveLength(6);
    const distances = steps.map(({ fill }) => contrast(fill, panel!.fill));
    expect(Math.min(...distances.slice(1).map((distance, at) => distance / distances[at]!))).toBeGreaterThan(1.3);
    const muted = (await colorsOf(page, ".muted")).map(({ text }) => ({ text, fill: panel!.fill }));
    for (const { text, fill } of [...steps, ...muted, ...(await colorsOf(page, ".pill"))]) {
      expect(contrast(text, fill), `${text} on ${fill}`).toBeGreaterThan(4.5);
    }
    await page.getByLabel("Theme").selectOption(colorScheme === "light" ? "Dark" : "Light");
    expect(contrast((await colorsOf(page, "section.panel"))[0]!.fill, panel!.fill)).toBeGreaterThan(10);
  },
);

test("Tab reaches every control in each view, and the focus shows", async () => {
  const { page } = await openReport(shop(), ["--coverage", "lcov.info"]);
  for (const view of VIEWS) {
    await showView(page, view);
    await page.getByLabel("Theme").focus();
    const controls = page.locator("main :is(button, select, input, summary, [tabindex='0']):visible");
    const stops = await controls.all();
    expect(stops.length, view).toBeGreaterThan(0);
    for (const stop of stops) {
      await press(page, "Tab");
      const shows = await stop.evaluate((each) => {
        const isRinged =
          getComputedStyle(each).outlineStyle !== "none" || getComputedStyle(each, "::after").borderWidth === "3px";
        return each === document.activeElement && isRinged;
      });
      expect(shows, `${view}: ${await stop.textContent()}`).toBe(true);
    }
  }
});

test("nothing sticks out of a window of 320 pixels", async () => {
  const { page } = await openReport(shop(), ["--coverage", "lcov.info"], { viewport: { width: 320, height: 640 } });
  const overflow = () =>
    page
      .locator("html, .grid, .sheet")
      .evaluateAll((all) => Math.max(...all.map((each) => each.scrollWidth - each.clientWidth)));
  for (const view of VIEWS) {
    await showView(page, view);
    expect(await overflow(), view).toBe(0);
  }
  await page.getByRole("grid").press("Enter");
  expect(await overflow()).toBe(0);
});
