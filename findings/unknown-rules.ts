import type { Directive } from "../analyzers/measurement.js";
import { nearest } from "../project/choices.js";
import { rulesFor } from "../project/config/thresholds.js";
import type { Config } from "../project/config/schema.js";
import type { MeasuredFile } from "./summary.js";

export interface UnknownRule {
  path: string;
  /** The line of the function that the exception is on. */
  line: number;
  text: string;
}

/** Another name of the cyclomatic rule, and the name by which the `unused` command is told to pass over a function. */
const OTHER_NAMES = ["complexity", "unused"];

/** The inline exceptions that name something which is no rule, and so do not do what their author meant. */
export function unknownRulesIn(files: readonly MeasuredFile[], config: Config): UnknownRule[] {
  return files.flatMap(({ path, functions }) =>
    functions.flatMap(({ line, directives }) => {
      if (!directives) return [];
      const rules = rulesFor(config, [{ path }]);
      const unknown = directives.flatMap(namesIn).find((name) => !rules.includes(name) && !OTHER_NAMES.includes(name));
      return unknown === undefined ? [] : [{ path, line, text: describe(unknown, rules) }];
    }),
  );
}

function namesIn(directive: Directive): readonly string[] {
  return directive.kind === "allow" ? Object.keys(directive.ceilings) : directive.rules;
}

function describe(name: string, rules: readonly string[]): string {
  const meant = nearest(name, [...rules, "unused"]);
  const advice = meant ? `did you mean ${meant}?` : `the rules are ${rules.join(", ")}, and a reason follows " -- "`;
  return `'${name.slice(0, 40)}' in an inline exception is not a rule; ${advice}`;
}
