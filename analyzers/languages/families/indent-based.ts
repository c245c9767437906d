import type { Language } from "../../analyzer.js";
import { PYTHON_LEXICON } from "../../recovery/lexicon.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { withDefaults, type LanguageDescription } from "./defaults.js";

/** Languages whose blocks show by their indentation, whether or not a keyword ends them. */
export function indentBased(description: LanguageDescription): Language {
  const recovery: Recovery = { lexicon: PYTHON_LEXICON, blocks: "indentation", ...description.recovery };
  return withDefaults({ ...description, recovery }, {});
}
