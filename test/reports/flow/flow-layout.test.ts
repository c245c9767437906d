import { expect, test } from "vitest";
import { layoutOf, type PlacedBox, type Point } from "../../../reports/flow/flow-layout.js";
import { graphOf } from "../../analyzers/flow/graphs.js";

const TANGLE = `function f() {
  top: for (let i = 0; a && (b || c); i++) {
    switch (aLongSubjectThatMakesAWideBox) { case 1: case 2: d(); default: if (e) continue top; break; case 3: return; }
    try { do { if (g) break top; } while (h ?? k); } catch { throw l; } finally { m(); }
    if (n) o(); else if (p) q(); else r(s ? t : u);
  }
  while (v);
}`;

const touches = ({ x, y, width, height }: PlacedBox, [px, py]: Point) =>
  px >= x && px <= x + width && py >= y && py <= y + height;

function crosses({ x, y, width, height }: PlacedBox, [ax, ay]: Point, [bx, by]: Point) {
  return Math.max(ax, bx) > x && Math.min(ax, bx) < x + width && Math.max(ay, by) > y && Math.min(ay, by) < y + height;
}

test("every edge joins its two boxes, and runs through none", async () => {
  const graph = await graphOf(TANGLE, "a.js");
  const { boxes, routes, right } = layoutOf(graph, [0, 0], 56);
  const pairs = (edges: { from: number; to: number }[]) => new Set(edges.map(({ from, to }) => `${from} ${to}`));
  expect(pairs(routes)).toEqual(pairs(graph.edges));
  for (const { from, to, points } of routes) {
    expect([touches(boxes[from]!, points[0]!), touches(boxes[to]!, points.at(-1)!)]).toEqual([true, true]);
    const crossed = boxes.filter((box) => points.slice(1).some((point, at) => crosses(box, points[at]!, point)));
    expect(crossed).toEqual([]);
    expect(Math.max(...points.map(([x]) => x))).toBeLessThanOrEqual(right);
  }
});

test("edges between the same boxes share a line, with all their labels", async () => {
  const { labels } = layoutOf(await graphOf(TANGLE, "a.js"), [0, 0], 56);
  expect(labels.map(({ text }) => text)).toEqual(expect.arrayContaining(["1, 2", "default", "3", "throw"]));
});
