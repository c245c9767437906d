import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const MANUAL = readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
const proseOf = (page: string) => readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");

function anchorsOf(page: string) {
  const headings = proseOf(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function leadsNowhere(page: string, link: string) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return !existsSync(target) || (anchor !== undefined && target.endsWith(".md") && !anchorsOf(target).includes(anchor));
}

test.each(["README.md", "analyzers/recovery/README.md", ...MANUAL])("every link in %s leads somewhere", (page) => {
  const links = proseOf(page).match(/(?<=\]\()(?!https?:)[^)\s]+/g) ?? [];
  expect(links.filter((link) => leadsNowhere(page, link))).toEqual([]);
});

test("the README links to every page of the manual", () => {
  expect(MANUAL.filter((page) => !proseOf("README.md").includes(`(${page})`))).toEqual([]);
});
