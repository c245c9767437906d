import { braceBased } from "../families/brace-based.js";
import { rewriting } from "../../recovery/rewrites.js";
import { dropFlowDeclarations, repairFlow } from "../javascript/flow-repairs.js";
import { JAVASCRIPT_LEXICON as lexicon, JSX_REWRITES } from "../javascript/javascript-repairs.js";
import { javascriptDescription as javascript } from "../javascript/javascript.js";
import { repairInterpolations, TYPESCRIPT_REWRITES } from "../typescript/typescript-repairs.js";
import { typescriptDescription as typescript } from "../typescript/typescript.js";

export default braceBased({
  ...typescript,
  id: "tsx",
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-tsx.wasm",
  recovery: {
    lexicon,
    repairs: [
      dropFlowDeclarations,
      repairFlow,
      rewriting(lexicon, [...TYPESCRIPT_REWRITES, ...JSX_REWRITES]),
      repairInterpolations,
    ],
  },
  calls: javascript.calls!,
  lambdas: {
    ...typescript.lambdas,
    assignments: { ...typescript.lambdas.assignments, jsx_attribute: javascript.lambdas.assignments["jsx_attribute"]! },
    wrappers: [...typescript.lambdas.wrappers, "jsx_expression"],
  },
});
