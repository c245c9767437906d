import type { Node, ParseError } from "jsonc-parser";
import { loadJsoncParser } from "../lazy-modules.cjs";

const CAUSES: Record<string, string> = {
  InvalidSymbol: "unexpected text (keys and strings need straight double quotes)",
  PropertyNameExpected: "a key in double quotes is missing",
  ValueExpected: "a value is missing",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "text follows the closing }",
  UnexpectedEndOfComment: "a comment is not closed",
  UnexpectedEndOfString: "a string is not closed",
  InvalidEscapeCharacter: "a backslash must be doubled (or use / in paths)",
  InvalidUnicode: "a backslash must be doubled (or use / in paths)",
  InvalidCharacter: "a string holds a control character",
};

/** JSON with comments and trailing commas. */
export function parseJsonc(text: string): { value: unknown } | { error: string } {
  try {
    return { value: JSON.parse(text) };
  } catch {
    const parsed = parseJsoncTree(text);
    return "tree" in parsed ? { value: loadJsoncParser().getNodeValue(parsed.tree) } : parsed;
  }
}

export function parseJsoncTree(text: string): { tree: Node } | { error: string } {
  if (text.trim() === "") return { error: "the file is empty" };
  const { parseTree, printParseErrorCode } = loadJsoncParser();
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (tree && !first) return { tree };
  const lines = text.slice(0, first?.offset).split(/\r\n?|\n/);
  const column = (lines.at(-1)?.length ?? 0) + 1;
  const cause = (first && CAUSES[printParseErrorCode(first.error)]) ?? "this is not valid JSON";
  return { error: `syntax error at line ${lines.length}, column ${column}: ${cause}` };
}
