import type { Part } from "./parts.js";
import type { Token } from "./c-tokens.js";

export type Dialect = "c" | "cpp";

/** A stretch of code that can be simplified alone if the grammar fails on it. */
export type Piece =
  | { kind: "expression" | "declaration"; tokens: Token[] }
  | { kind: "signature"; tokens: Token[]; parts: Part[]; nameAt: number }
  | { kind: "type"; tokens: Token[]; kept: Part[] };

/** The state of a walk over one file. Declarations and statements hold each other, so each reader reaches the other here. */
export interface FileWalk {
  dialect: Dialect;
  pieces: Piece[];
  declarations: (tokens: Token[], className?: string) => void;
  statements: (tokens: Token[]) => void;
}
