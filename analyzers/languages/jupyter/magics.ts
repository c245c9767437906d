import { PYTHON_LEXICON } from "../../recovery/lexicon.js";
import { mask } from "../../recovery/mask.js";

/** The cell magics whose body is code of the notebook's own language. */
const RUNS_ITS_BODY = /^\s*%%(?:time|timeit|capture|prun|debug|memit|px|snakeviz|pyinstrument)(?!\S)/;
const COMMAND = /^(\s*)(?:[%!?]|[\w.*]+\?{1,2}\s*$|(?:pip|conda) (?:un)?install |(?:cd|ls|cat) +[\w~]|cd \.\.)/;
const CAPTURED_COMMAND = /^([\w.,[\]()\s]+=\s*)(?:![^=]|%[a-z])/;

/** A cell without its IPython commands, line for line. */
export function withoutMagics(source: string, language: string): string {
  if (/^\s*%%\w/.test(source) && !RUNS_ITS_BODY.test(source)) return source.replace(/[^\n]+/g, "");
  return language === "python" ? withoutPythonMagics(source) : source.replace(/^(?:%%?[a-z]|![a-z]+ ).*/gm, "");
}

/** `%` and `!` start a command only where a statement starts: not within brackets, a string or a continued line. */
function withoutPythonMagics(source: string): string {
  const masked = mask(source, PYTHON_LEXICON).split("\n");
  let depth = 0;
  let continued: "code" | "command" | undefined;
  const lines = source.split("\n").map((line, row) => {
    const code = masked[row]!;
    const standIn = continued === "command" ? "" : commandStandIn(code, depth === 0 && !continued);
    const kind = standIn === undefined ? "code" : "command";
    if (kind === "code") depth = Math.max(0, depth + code.split(/[([{]/).length - code.split(/[)\]}]/).length);
    continued = (kind === "code" ? code : line).endsWith("\\") ? kind : undefined;
    return standIn ?? line;
  });
  return lines.join("\n");
}

function commandStandIn(code: string, startsStatement: boolean): string | undefined {
  if (!startsStatement) return undefined;
  const indent = COMMAND.exec(code)?.[1];
  if (indent !== undefined) return `${indent}pass`;
  const target = CAPTURED_COMMAND.exec(code)?.[1];
  return target && `${target}None`;
}
