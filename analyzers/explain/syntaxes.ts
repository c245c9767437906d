import { bashVariables } from "../languages/bash/bash-variables.js";
import { cVariables } from "../languages/c/c-variables.js";
import { cppVariables } from "../languages/cpp/cpp-variables.js";
import { csharpVariables } from "../languages/csharp/csharp-variables.js";
import { dartVariables } from "../languages/dart/dart-variables.js";
import type { Use, VariableSyntax } from "../languages/families/variable-syntax.js";
import { goVariables } from "../languages/go/go-variables.js";
import { javaVariables } from "../languages/java/java-variables.js";
import { javascriptVariables } from "../languages/javascript/javascript-variables.js";
import { kotlinVariables } from "../languages/kotlin/kotlin-variables.js";
import { objectiveCVariables } from "../languages/objective-c/objective-c-variables.js";
import { phpVariables } from "../languages/php/php-variables.js";
import { pythonVariables } from "../languages/python/python-variables.js";
import { rubyVariables } from "../languages/ruby/ruby-variables.js";
import { rustVariables } from "../languages/rust/rust-variables.js";
import { scalaVariables } from "../languages/scala/scala-variables.js";
import { swiftVariables } from "../languages/swift/swift-variables.js";
import { typescriptVariables } from "../languages/typescript/typescript-variables.js";
import { languageEntries } from "../registry.js";

/** A language's description of its variables, with its lists made ready for look-up. */
export interface Syntax extends Omit<VariableSyntax, "names" | "places" | "scopes" | "unset"> {
  names: ReadonlySet<string>;
  places: ReadonlyMap<string, Use>;
  scopes: ReadonlySet<string>;
  unset: ReadonlySet<string>;
}

const DESCRIPTIONS = new Map<string, VariableSyntax>([
  ["bash", bashVariables],
  ["c", cVariables],
  ["cpp", cppVariables],
  ["csharp", csharpVariables],
  ["dart", dartVariables],
  ["go", goVariables],
  ["java", javaVariables],
  ["javascript", javascriptVariables],
  ["kotlin", kotlinVariables],
  ["objective-c", objectiveCVariables],
  ["php", phpVariables],
  ["python", pythonVariables],
  ["ruby", rubyVariables],
  ["rust", rustVariables],
  ["scala", scalaVariables],
  ["swift", swiftVariables],
  ["tsx", typescriptVariables],
  ["typescript", typescriptVariables],
]);

/** None for a language added with `registerLanguage`, also where it takes the id of a built-in one. */
export function syntaxOf(language: string): Syntax | undefined {
  const description = DESCRIPTIONS.get(language);
  if (!description || languageEntries().filter(({ id }) => id === language).length > 1) return undefined;
  const places = Object.entries(description.places).flatMap(([use, list]) =>
    words(list).map((place): [string, Use] => [place, use as Use]),
  );
  return {
    ...description,
    names: new Set(words(description.names)),
    places: new Map(places),
    scopes: new Set(words(description.scopes)),
    unset: new Set(words(description.unset)),
  };
}

function words(list = ""): string[] {
  return list.split(/\s+/).filter(Boolean);
}
