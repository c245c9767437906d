import { cFamily } from "../c-family/c-family.js";
import { cFamilyRecovery } from "../c-family/c-family-repairs.js";
import { headerLanguage } from "../c-family/redirect.js";
import { braceBased } from "../families/brace-based.js";

export default braceBased({
  ...cFamily,
  id: "c",
  grammar: "@repomix/tree-sitter-wasms/out/tree-sitter-c.wasm",
  redirect: headerLanguage,
  recovery: cFamilyRecovery("c"),
});
