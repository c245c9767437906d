import type { VariableSyntax } from "../families/variable-syntax.js";
import { javascriptVariables } from "../javascript/javascript-variables.js";

export const typescriptVariables: VariableSyntax = {
  ...javascriptVariables,
  unset: "variable_declarator",
  isConstructor: (unit) => unit.child("name")?.text === "constructor",
  narrows: true,
  checksCases: true,
};
