// Names that a rewrite leaves in the text, to tell the language descriptions what stood there.

/** `TEST(a, b) {` becomes `void TEST(_macro_arguments["a, b"]) {`, with the arguments URI-encoded. */
export const MACRO_ARGUMENTS = "_macro_arguments";

/** `list_for_each(a, b) {` becomes `while (_macro_block, list_for_each(a, b)) {`, which is no loop. */
export const MACRO_BLOCK = "_macro_block";

/** `@finally {` becomes `catch (_finally_block) {`, which is no catch. */
export const FINALLY_BLOCK = "_finally_block";
