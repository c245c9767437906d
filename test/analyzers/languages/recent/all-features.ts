import { measured } from "../../measured.js";
import bash from "./bash-features.js";
import csharp from "./csharp-features.js";
import dart from "./dart-features.js";
import type { Features, Sample } from "./features.js";
import java from "./java-features.js";
import python from "./python-features.js";
import scala from "./scala-features.js";
import swift from "./swift-features.js";
import typescript from "./typescript-features.js";

const untyped = (places: Record<string, string>) =>
  Object.fromEntries(Object.entries(places).filter(([code]) => !/\b[TU]\b|§!|enum|typeof/.test(code)));

const javascript: Features = {
  ...typescript,
  extension: "js",
  statements: typescript.statements.slice(0, 2),
  declarations: typescript.declarations.slice(0, 1),
  nameInStatement: untyped(typescript.nameInStatement),
  nameInDeclaration: untyped(typescript.nameInDeclaration),
};

export const ALL_FEATURES: Features[] = [
  bash,
  csharp,
  dart,
  java,
  javascript,
  python,
  scala,
  swift,
  typescript,
  { ...typescript, extension: "tsx" },
];

/** Each sample as a file. A declaration is followed by a function that has to stay intact. */
export function filesOf({ statements, declarations, inFunction }: Features): Sample[] {
  return [
    ...statements.map(([code, units]): Sample => [inFunction(code), units]),
    ...declarations.map(([code, units]): Sample => [`${code}\n${inFunction("")}`, units ? `${units}, f 2/1` : "f 2/1"]),
  ];
}

/** Each place of a name as a file, with the soft keywords that may stand there. */
export function namePlacesOf({ nameInStatement, nameInDeclaration, softKeywords, inFunction }: Features) {
  const except = (words: string) => softKeywords.split(" ").filter((word) => !words.split(" ").includes(word));
  return [
    ...Object.entries(nameInStatement).map(([code, not]) => ({ file: inFunction(code), words: except(not) })),
    ...Object.entries(nameInDeclaration).map(([code, not]) => ({
      file: `${code}\n${inFunction("")}`,
      words: except(not),
    })),
  ];
}

/** The units of a file in the form of a sample's, after `partial:` if it is. */
export async function unitsOf(text: string, extension: string): Promise<string> {
  const { status, functions } = await measured(text, `a.${extension}`, "core");
  const units = functions.map(({ name, cyclomatic, cognitive }) => `${name} ${cyclomatic}/${cognitive}`).join(", ");
  return status === "ok" ? units : `partial: ${units}`;
}
