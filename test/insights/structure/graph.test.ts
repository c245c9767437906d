import { expect, test } from "vitest";
import { betweennessOf } from "../../../insights/structure/network.js";
import { graphOf } from "./sample.js";

/** `{ a: "bc" }` is a.js, which imports b.js and then c.js. */
const importing = (plan: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(plan).map(([name, targets]) => [`${name}.js`, targets.replace(/./g, 'import "./$&.js";\n')]),
  );

test("a cycle has all its files, its shortest loop, and the cut that frees most", async () => {
  // Without b → a nothing loops. Without a → b, the way through c and d still does.
  const { cycles } = await graphOf(importing({ a: "bc", b: "ea", c: "d", d: "b", e: "" }));
  expect(cycles).toEqual([
    { files: ["a.js", "b.js", "c.js", "d.js"], loop: ["a.js", "b.js"], cut: { from: "b.js", to: "a.js", line: 2 } },
  ]);
});

test("type-only and lazy imports, and loops within a Java package, are no cycles", async () => {
  const { cycles } = await graphOf({
    "a.ts": 'import "./b"; import "./c";',
    "b.ts": 'import type { A } from "./a";',
    "c.ts": 'export const load = () => import("./a");',
    "A.java": "package p; import p.B; class A {}",
    "B.java": "package p; import p.A; class B {}",
    "C.java": "package q; import r.D; class C {}",
    "D.java": "package r; import q.C; class D {}",
  });
  expect(cycles.map(({ files }) => files)).toEqual([["C.java", "D.java"]]);
});

test("two triangles with one bridge", async () => {
  const graph = await graphOf(importing({ a: "bc", b: "c", c: "d", d: "ef", e: "f", f: "" }));
  // Of 7 edges each half holds 3, and half of all ends: 2 × (3/7 − 1/4).
  expect(graph).toMatchObject({ communities: 2, modularity: 0.3571, density: 0.2333 });
  // The ways from a and b to d, e and f lead through c: 6 of 5 × 4.
  expect(graph.nodes[2]).toMatchObject({ path: "c.js", fanIn: 2, fanOut: 1, instability: 0.3333, betweenness: 0.3 });
});

test("betweenness is shared among equal ways, and estimated well for a large graph", () => {
  expect(betweennessOf([[1, 2], [3], [3], []])).toEqual([0, 1 / 12, 1 / 12, 0]);
  const chain = Array.from({ length: 3001 }, (_, at) => (at < 3000 ? [at + 1] : []));
  expect(betweennessOf(chain)[1500]).toBeCloseTo(0.25, 2);
});

test("--depth joins files into folders", async () => {
  const files = {
    "main.js": 'import "./ui/a.js";',
    "ui/a.js": 'import "../db/x/c.js"; import "./b.js";',
    "ui/b.js": 'import "../db/x/c.js";',
    "db/x/c.js": "\n",
  };
  const { nodes, edges } = await graphOf(files, { depth: 1 });
  expect(nodes.map(({ path, files }) => [path, files])).toEqual([
    [".", 1],
    ["db", 1],
    ["ui", 2],
  ]);
  expect(edges).toEqual([
    { from: ".", to: "ui", kind: "static", imports: 1 },
    { from: "ui", to: "db", kind: "static", imports: 2 },
  ]);
});
