import { Unmeasurable } from "../../measurement.js";

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)'/g;
const OBJECTIVE_C =
  /^[ \t]*(?:@(?:interface|protocol|implementation|class|import|end)\b|#[ \t]*import\b)|\b(?:NS|CF)_(?:ENUM|OPTIONS)\(|\(\^\w*\) ?\(|@"/m;
const CPP = new RegExp(
  [
    String.raw`\w::[~A-Za-z_]|\btemplate\s*<|\bnamespace(?:\s+\w+)?\s*\{|\busing\s+(?:namespace\b|\w+\s*=)`,
    String.raw`\bclass\s+\w[\w ]{0,200}\s*[:{;]|^[ \t]*(?:public|private|protected)[ \t]*:(?![ \t]*\d)|\bvirtual\s+[\w~]`,
    String.raw`\bstruct\s+\w+\s*:\s*[A-Za-z]|\boperator ?(?:[-+*/<>=!]=?|\(\)|\[\]) ?\(|\)\s*(?:const|noexcept|override)\s*[{;]`,
    String.raw`[(,] ?(?:int|char|double|float|long|bool) ?&|\bconst \w+ ?&|\bconstexpr\b|_cast<|^[ \t]*#[ \t]*include[ \t]*<\w+>`,
  ].join("|"),
  "m",
);
const METHOD_IN_STRUCT = /\bstruct\s+\w+\s*\{[^{}]{0,4000}\)\s*\{/;

/** The language of a `.h` file, by what it holds outside comments and strings. */
export function headerLanguage(text: string, path: string): string | undefined {
  if (!/\.h$/i.test(path)) return undefined;
  const code = text
    .replace(COMMENT_OR_STRING, (found) => (found[0] === '"' ? '""' : " "))
    .replace(/^[ \t]*#[ \t]*define(?:.*\\\n)*.*/gm, "");
  if (OBJECTIVE_C.test(code)) return "objective-c";
  return CPP.test(code) || METHOD_IN_STRUCT.test(code) ? "cpp" : undefined;
}

const SURELY_OBJECTIVE_C = /^[ \t]*(?:#(?:import|include)[ \t]*[<"]|@(?:interface|implementation|protocol|import)\b)/m;
const LIKE_C =
  /^[ \t]*(?:\/[/*]|[-+] ?\(\w.*\)\w|#(?:define|pragma|ifn?def)\b|(?:static|void|int|typedef|extern) .*[;{)]$)/m;
const LIKE_MATLAB = /^[ \t]*(?:%|##? |(?:function|classdef)\b|end(?:if|for|while|function)?[ \t]*;?[ \t]*$)/m;
const MATLAB_STATEMENT = /^(?:\w+|\[[\w, ~]+\]) *= |^(?:disp|clc|clear|close|plot|fprintf|figure)\b/m;

/** Throws for a `.m` file of MATLAB or Octave. */
export function rejectMatlab(text: string, path: string): undefined {
  if (!/\.m$/i.test(path) || SURELY_OBJECTIVE_C.test(text)) return;
  const code = text.replace(/^[ \t]*\/\*[^]*?(?:\*\/|$(?![^]))/gm, "//");
  const isScript = MATLAB_STATEMENT.test(code) && !LIKE_C.test(code);
  if (isScript || LIKE_MATLAB.test(code)) throw new Unmeasurable("MATLAB or Octave, not Objective-C");
}
