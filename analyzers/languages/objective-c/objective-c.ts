import { FINALLY_BLOCK } from "../c-family/markers.js";
import { translateObjectiveC } from "./objective-c-classes.js";
import { cFamilyRecovery } from "../c-family/c-family-repairs.js";
import { rejectMatlab } from "../c-family/redirect.js";
import { braceBased } from "../families/brace-based.js";
import { cppDescription as cpp } from "../cpp/cpp.js";

// No grammar reads Objective-C++, so both it and Objective-C are rewritten as C++ that scores the same.
export default braceBased({
  ...cpp,
  id: "objective-c",
  nodes: {
    ...cpp.nodes,
    catch_clause: (node) => (node.child("parameters")?.text === `(${FINALLY_BLOCK})` ? undefined : "catch"),
  },
  redirect: rejectMatlab,
  recovery: cFamilyRecovery("cpp", translateObjectiveC),
});
