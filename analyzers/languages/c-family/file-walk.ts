import type { Part } from "./parts.js";
import type { Token } from "./c-tokens.js";

export type Dialect = "c" | "cpp";

/** A stretch of code that can be simplified alone if the grammar fails on it. */
export type Piece =
  | { kind: "expression" | "declaration"; tokens: Token[] }
  | { kind: "signature"; tokens: Token[]; parts: Part[]; nameAt: number }
  | { kind: "type"; tokens: Token[]; kept: Part[] };

/** What a walk over one file carries along. The readers call each other through it. */
export interface Outline {
  dialect: Dialect;
  pieces: Piece[];
  declarations: (tokens: Token[], className?: string) => void;
  statements: (tokens: Token[]) => void;
}
