import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { braceBased } from "../analyzers/languages/families/brace-based.js";
import type { LanguageDescription } from "../analyzers/languages/families/defaults.js";
import { indentBased } from "../analyzers/languages/families/indent-based.js";
import { addLanguage } from "../analyzers/registry.js";
import { oneOf } from "../project/choices.js";
import { UserError } from "../project/user-error.js";

const FAMILIES = { "brace-based": braceBased, "indent-based": indentBased };

export interface LanguageDefinition
  extends
    Pick<LanguageDescription, "id" | "nodes">,
    Partial<
      Pick<
        LanguageDescription,
        "tokens" | "headerFields" | "countParameters" | "describeUnit" | "lambdas" | "statements"
      >
    > {
  /** In any letter case, with or without the dot. */
  extensions: readonly string[];
  /** The path of a tree-sitter grammar's `.wasm` file. */
  grammar: string;
  /** Brace-based languages get C's `else`, `&&` and `||`. */
  family: "brace-based" | "indent-based";
}

/** For the rest of the process. It wins over a built-in language of the same id or extension. */
export function registerLanguage({ extensions, family, grammar, ...description }: LanguageDefinition): void {
  const describe = FAMILIES[oneOf("family", String(family), Object.keys(FAMILIES) as LanguageDefinition["family"][])];
  if (!existsSync(grammar)) throw new UserError(`no such grammar '${grammar}'`, "give the path of a .wasm file");
  if (!extensions?.length || extensions.some((extension) => !/^\.?[^./\\]+$/.test(extension))) {
    throw new UserError(`'${description.id}' has no usable extensions`, 'list them like [".lua"], with one dot each');
  }
  const language = describe({
    lambdas: { assignments: {}, calls: {}, wrappers: [] },
    statements: { types: /_(?:statement|declaration)$/ },
    ...description,
    grammar: resolve(grammar),
  });
  addLanguage({
    id: description.id,
    extensions: extensions.map((extension) => extension.toLowerCase().replace(/^\.?/, ".")),
    load: async () => ({ default: language }),
  });
}
