import type { CallRule } from "./engine/calls.js";
import type { NodeTable } from "./engine/node-tables.js";
import type { ReturnRule } from "./engine/returns.js";
import type { RoleRule } from "./engine/roles.js";
import type { HandlerRule } from "./engine/swallowed-errors.js";
import type { Recovery } from "./recovery/parse-source.js";
import type { SyntaxNode } from "./parser/node.js";

/** What a language tells the engine about one function, lambda, block or initializer. */
export interface UnitHeader {
  /** The bare name; left out for an anonymous lambda. */
  name?: string | undefined;
  /** The node whose line is reported; the unit's own node if left out. */
  at?: SyntaxNode | undefined;
  /** Where the header starts, if before the unit's node (a signature that is a sibling of its body). */
  first?: SyntaxNode | undefined;
  /** The assignment that names a lambda: an inline exception may stand above it. */
  declaration?: SyntaxNode | undefined;
  /** A qualifier that is no enclosing scope: a Go receiver, the `Cart` of `Cart::total`. */
  owner?: string | undefined;
  /** What to call it in its qualified name, in place of its name: `items.map callback`, `Total.get`. */
  label?: string | undefined;
  /** It has no closing `}` or `end`, so its last line does not count toward the length of the unit around it. */
  unclosed?: true | undefined;
  parameters: number;
}

/** Text that says what the declaration around it is for, such as `@Test`. In a comment or string it means nothing. */
export interface Marker {
  pattern: RegExp;
  /** What is marked, given the token at which the pattern matched. By default, the nearest function or class. */
  declaration?: (token: SyntaxNode) => SyntaxNode | undefined;
}

/** A description of a language's syntax. It scores nothing: the engine does. */
export interface Language {
  id: string;
  /** A `.wasm` file: a path within an installed package, or an absolute one. */
  grammar: string;
  /** The role of each named node type. */
  nodes: Readonly<Record<string, RoleRule>>;
  /** The role of each keyword or operator token. */
  tokens: Readonly<Record<string, RoleRule>>;
  /** Whether this child of an `if`, loop, `switch` or `catch` is its header, which stands outside the body. */
  isHeader: (child: SyntaxNode) => boolean;
  /** For a grammar that gets precedence wrong: whether, in the language, this node's operator binds tighter than `&&`. */
  bindsTighter?: (node: SyntaxNode) => boolean;
  describeUnit: (node: SyntaxNode) => UnitHeader;
  /** For an initializer whose line is not that of its node. */
  describeInitializer?: (node: SyntaxNode) => Pick<UnitHeader, "at" | "declaration" | "unclosed">;
  /** The name of a node with the role `scope`; without one it qualifies nothing. */
  scopeName: (node: SyntaxNode) => string | undefined;
  /**
   * A logical line is a named node whose type matches `types`, or whose parent's type is in `within`, unless it is in
   * one of `exceptFields` (the declaration in a `for` header) or of one of `exceptTypes`.
   */
  statements: {
    types?: RegExp;
    within?: readonly string[];
    exceptFields?: readonly string[];
    exceptTypes?: readonly string[];
  };
  calls: NodeTable<CallRule>;
  returns: NodeTable<ReturnRule>;
  /** What a node with the role `catch` runs. */
  catchBody: HandlerRule;
  /** The ways to handle an error without a `catch`, such as Go's `if err != nil`. */
  errorHandlers?: NodeTable<HandlerRule>;
  /** Hands a file to another language, by id. Throws `Unmeasurable` for one that only shares the extension. */
  redirect?: (text: string, path: string) => string | undefined;
  /** Marks test code in a file whose path does not show it. */
  testMarker?: Marker;
  /** Marks code that builds a user interface from nested blocks. */
  layoutMarker?: Marker;
  recovery: Recovery;
  /** The node types in its other tables, so that a test can check them against the grammar. */
  mentions: readonly string[];
}

export interface Section {
  language: string;
  /** What is parsed. It has the same lines as `original`. */
  text: string;
  original: string;
  cell?: number;
}

/** A file format that holds code of other languages. */
export interface Container {
  /** Throws `Unmeasurable` for a file that cannot be read as this format. */
  sections: (text: string) => Section[];
}

export type Analyzer = Language | Container;
