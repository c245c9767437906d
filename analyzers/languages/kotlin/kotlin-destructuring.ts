// The grammar knows only `(a, b)`. Kotlin 2.3 adds `[a, b]`, `(a = name)` and `(val a, var b)`.
import { replace, type Token } from "../c-family/c-tokens.js";
import type { Content } from "./kotlin-names.js";
import { isIdentifier } from "./kotlin-statements.js";

function isVariableKeyword(token: Token | undefined): boolean {
  return token?.text === "val" || token?.text === "var";
}

/** Whether the brackets at `at` hold one of the new forms. */
export function isNewDestructuring(tokens: readonly Token[], at: number, content: Content): boolean {
  const { text, inner } = tokens[at]!;
  if (text === "{") return false;
  const isVariable = isLoopOrLambdaVariable(tokens, at, content);
  if (isVariableKeyword(inner[0])) return isVariable || (content === "statements" && tokens[at + 1]?.text === "=");
  return isNewForm(tokens[at]!) && (isVariable || isVariableKeyword(tokens[at - 1]));
}

function isNewForm({ text, inner }: Token): boolean {
  return isIdentifier(inner[0]) && (text === "[" || inner.some((token) => token.text === "="));
}

function isLoopOrLambdaVariable(tokens: readonly Token[], at: number, content: Content): boolean {
  if (content === "items") return at === 0 && tokens[1]?.text === "in";
  return (at === 0 || tokens[at - 1]!.text === ",") && /^(?:->|[,:])$/.test(tokens[at + 1]?.text ?? "");
}

export function simplifyDestructuring(tokens: readonly Token[], at: number): void {
  const group = tokens[at]!;
  const lacksKeyword = tokens[at + 1]?.text === "=" && !isVariableKeyword(tokens[at - 1]);
  replace(group.inner, "_");
  group.rewriteBrackets(lacksKeyword ? "val (" : "(", ")");
}
