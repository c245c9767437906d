import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { pathsIn } from "../../../analyzers/flow/flow-graph.js";
import { drawablesIn } from "../../../analyzers/flow/flow.js";

const FILES = ["fixtures/equivalent", "fixtures/cases"]
  .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`))
  .filter((path) => !/\.(?:md|json)$/.test(path));

async function expectPathsToMatch(text: string, path: string) {
  const drawables = await drawablesIn(text, path);
  for (const { measurement, graph: build } of drawables) {
    const graph = build();
    const expected = graph.differences.reduce((sum, { edges }) => sum + edges, measurement.cyclomatic);
    expect(pathsIn(graph), `${measurement.qualifiedName} in\n${text}`).toBe(expected);
  }
  return drawables.length;
}

test.each(FILES)("in %s, edges − nodes + 2 is the score", async (path) => {
  expect(await expectPathsToMatch(readFileSync(path, "utf8"), path)).toBeGreaterThan(0);
});

test.each(FILES.filter((path) => path.includes("equivalent")))("%s is drawn with a line missing", async (path) => {
  const lines = readFileSync(path, "utf8").split("\n");
  let functions = 0;
  for (let at = 0; at < lines.length; at += 3)
    functions += await expectPathsToMatch(lines.toSpliced(at, 1).join("\n"), path);
  expect(functions).toBeGreaterThan(0);
});
