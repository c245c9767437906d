// JavaScript itself is the judge: whatever a random program does when it runs must be a walk through its graph.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { FlowGraph } from "../../../analyzers/flow/flow-graph.js";
import { graphOf } from "./graphs.js";

const { statement } = fc.letrec<{ condition: string; statement: string }>((tie) => {
  const [c, s] = [tie("condition"), tie("statement")];
  const fill = (template: string) => {
    const parts = template.split(/([CS])/);
    return fc.tuple(...parts.map((part) => ({ C: c, S: s })[part] ?? fc.constant(part))).map((all) => all.join(""));
  };
  const oneOf = (maxDepth: number, plain: string[], ...templates: string[]) =>
    fc.oneof({ maxDepth, depthSize: "medium" }, fc.constantFrom(...plain), ...templates.map(fill));
  return {
    condition: oneOf(2, ["t(#)"], "C && C", "C || C", "!(C && C)", "(C || C)"),
    statement: oneOf(
      3,
      [
        "s(#);",
        "s(#);",
        "t(#) && s(#);",
        "break;",
        "continue;",
        "break top;",
        "continue top;",
        "return s(#);",
        "throw s(#);",
      ],
      "{ S S }",
      "if (C) { S }",
      "if (C) { S } else if (C) { S } else { S }",
      "C ? s(#) : s(#);",
      "while (C) { S }",
      "do { S } while (C);",
      "for (s(#); C; s(#)) { S }",
      "switch (n(#)) { case 0: S default: S case 1: case 2: S }",
      "try { S } catch { S }",
      "try { S } finally { S }",
    ),
  };
});

/** Each call that ran, with the label of the edge that its result must take. */
function traceOf(code: string, answers: number[]) {
  const trace: [call: number, label?: string][] = [];
  const next = () => answers.pop() ?? 0;
  const calls = {
    s: (id: number) => void trace.push([id]),
    t: (id: number) => {
      const holds = next() > 0;
      trace.push([id, holds ? "yes" : "no"]);
      if (trace.length > 500) throw new Error("endless");
      return holds;
    },
    n: (id: number) => {
      const value = next();
      trace.push([id, value > 2 ? "default" : String(value)]);
      return value;
    },
  };
  try {
    new Function("s", "t", "n", `${code}; f()`)(calls.s, calls.t, calls.n);
  } catch {
    // A program may end in a throw.
  }
  return trace;
}

function isWalk({ nodes, edges }: FlowGraph, trace: ReturnType<typeof traceOf>) {
  const callsIn = (id: number) => [...nodes[id]!.text.matchAll(/\((\d+)\)/g)].map((match) => Number(match[1]));
  // No call throws, so the edge that stands for such exceptions is never taken.
  const from = (id: number, label?: string) =>
    edges.filter((edge) => edge.from === id && edge.kind !== "exception" && (!label || edge.label === label));
  const states = new Set(["0 0"]);
  for (const state of states) {
    const [id, at] = state.split(" ").map(Number) as [number, number];
    const calls = callsIn(id);
    if (!calls.every((call, offset) => trace[at + offset]?.[0] === call)) continue;
    const label = calls.length > 0 ? trace[at + calls.length - 1]![1] : undefined;
    for (const { to } of from(id, label)) states.add(`${to} ${at + calls.length}`);
  }
  return states.has(`${nodes.length - 1} ${trace.length}`);
}

test("every run of a program is a walk from the entry to the exit", async () => {
  const answers = fc.array(fc.array(fc.nat(3), { minLength: 30, maxLength: 30 }), { minLength: 8, maxLength: 8 });
  const property = fc.asyncProperty(statement, answers, async (body, runs) => {
    let id = 0;
    const code = `function f() { top: while (t(#)) { ${body} s(#); } s(#); }`.replaceAll("#", () => String(id++));
    const graph = await graphOf(code, "a.js");
    const traces = runs.map((run) => traceOf(code, [...run, 1])).filter(({ length }) => length <= 500);
    for (const trace of traces) expect(isWalk(graph, trace), `${code}\n${trace.join(" ")}`).toBe(true);
    // Nor does the graph allow just anything: here, to leave the outer loop and skip the last call.
    expect(isWalk(graph, [[0, "no"]])).toBe(false);
  });
  await fc.assert(property, { numRuns: Number(process.env["FLOW_RUNS"] ?? 200) });
});
