import type { Call } from "./call.js";
import type { Subject } from "./subject.js";
import type { Proposal } from "./suggestion.js";
import type { Variable } from "./variables.js";

export function andList(items: readonly (string | number)[]): string {
  return items.length === 1 ? String(items[0]) : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

function quoted(variables: readonly Variable[]): string {
  return andList(variables.map(({ name }) => `\`${name}\``));
}

export function namesOf({ flow }: Call): Pick<Proposal, "inputs" | "outputs" | "byReference"> {
  const names = (variables: readonly Variable[]): string[] => variables.map(({ name }) => name);
  const byReference = flow.byReference.length > 0 ? { byReference: names(flow.byReference) } : {};
  return { inputs: names(flow.inputs), outputs: names(flow.outputs), ...byReference };
}

/** "a function", "an async method". */
export function newFunction({ hazards }: Subject, { awaits, isMethod }: Call): string {
  const noun = isMethod ? "method" : "function";
  if (awaits) return `an async ${noun}`;
  return /\bsuspend fun\b/.test(hazards!.header) ? `a suspending ${noun}` : `a ${noun}`;
}

/** "that takes `a` and returns `b`". */
export function flowPhrase({ syntax }: Subject, { flow }: Call): string {
  const { inputs, outputs, byReference, scratch } = flow;
  const [takes, returns] = syntax!.dynamicScope ? ["reads", "sets"] : ["takes", "returns"];
  const lent = byReference.length === inputs.length ? "" : `${quoted(byReference)} `;
  const parts = [
    `${takes} ${inputs.length > 0 ? quoted(inputs) : "no variables"}${byReference.length > 0 && !syntax!.dynamicScope ? ` (${lent}by reference)` : ""}`,
    ...(scratch.length > 0 ? [`has its own ${quoted(scratch)}`] : []),
    ...(outputs.length > 0 ? [`${returns} ${quoted(outputs)}`] : []),
  ];
  return `that ${parts.join(inputs.length > 1 ? ", and " : " and ")}`;
}

/** What the caller does with the call: the end of a sentence. */
export function callPhrase({ exit, checked, awaits }: Call, isValue = false): string {
  if (exit === "result") return awaits ? "; await it and return its result" : "; return its result";
  const each = checked.map((kind) => `\`${kind}\``);
  const endings = {
    none: isValue ? "use its result" : "",
    round: "it returns to skip to the next round",
    break: "it returns to reach the break after the call",
    error: "it hands back any error, for one check and `return`",
    "?": "pass its failure on with `?`",
    check: `check its result for the ${each.join(" and for the ")}`,
  };
  return [awaits ? "await it" : "", endings[exit]]
    .filter(Boolean)
    .map((part) => `; ${part}`)
    .join("");
}
