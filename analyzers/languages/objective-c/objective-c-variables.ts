import { cVariables } from "../c/c-variables.js";
import type { VariableSyntax } from "../families/variable-syntax.js";

const { naming: _, ...shared } = cVariables;

/** Messages are parsed as calls of methods, but their receivers are always references. */
export const objectiveCVariables: VariableSyntax = { ...shared, places: { ...shared.places, call: "" } };
