import type { Directive } from "../analyzers/measurement.js";
import { nearest } from "../project/choices.js";
import { RULES } from "../project/config/rules.js";
import type { MeasuredFile } from "./summary.js";

export interface UnknownRule {
  path: string;
  /** The line of the function that the exception is on. */
  line: number;
  text: string;
}

const NAMES: readonly string[] = [...RULES, "complexity"];

/** The inline exceptions that name something which is no rule, and so do not do what their author meant. */
export function unknownRulesIn(files: readonly MeasuredFile[]): UnknownRule[] {
  return files.flatMap(({ path, functions }) =>
    functions.flatMap(({ line, directives }) => {
      const unknown = directives?.flatMap(namesIn).find((name) => !NAMES.includes(name));
      return unknown === undefined ? [] : [{ path, line, text: describe(unknown) }];
    }),
  );
}

function namesIn(directive: Directive): readonly string[] {
  return directive.kind === "allow" ? Object.keys(directive.ceilings) : directive.rules;
}

function describe(name: string): string {
  const meant = nearest(name, RULES);
  const advice = meant ? `did you mean ${meant}?` : `the rules are ${RULES.join(", ")}, and a reason follows " -- "`;
  return `'${name.slice(0, 40)}' in an inline exception is not a rule; ${advice}`;
}
