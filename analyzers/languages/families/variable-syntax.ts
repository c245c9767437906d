import type { SyntaxNode } from "../../parser/node.js";

/** What a name does at the place where it stands. A name at any other place is read. */
export type Use =
  // These two pass the question on to their parent: `[a, b]` in `[a, b] = pair`, and `a.x` in `a.x = 1`.
  | "pattern"
  | "part"
  // A new variable: in the nearest scope, in the whole function (`var`), or one that starts as a copy of an outer one.
  | "declare"
  | "hoist"
  | "copy"
  // A local function, and something that cannot be passed to a function at all, such as a local type.
  | "function"
  | "fixed"
  | "assign"
  | "update"
  // Its address is kept, so that it may change where its name does not appear.
  | "address"
  // It is lent to a call that may change it, or one of its methods is called.
  | "lend"
  | "call"
  | "read"
  // Not a variable: a field, a label, the name of an argument.
  | "ignore";

/**
 * `value`: passing it on makes a copy. `reference`: a copy still reaches the same object. `alias`: assigning to it
 * changes something else. `fixed`: it cannot be passed on.
 */
export type Storage = "value" | "reference" | "alias" | "fixed";

/** Code that is about to move, for a language's own objections. */
export interface Move {
  text: string;
  /** The code of the function before it. */
  before: string;
  inputs: Binding[];
  outputs: Binding[];
  /** The inputs that it changes where they lie. */
  byReference: Binding[];
  /** Declared in the code and not needed afterwards. */
  locals: Binding[];
  /** Declared before the code, and used in it or after it. */
  alive: () => Binding[];
}

export interface Binding {
  name: string;
  /** From its name to the end of its first value. */
  declaration: string;
  storage: Storage | undefined;
  /** Its address is kept somewhere. */
  escapes: boolean;
}

/** How a language names, declares and changes its variables. Lists of node types are separated by white space. */
export interface VariableSyntax {
  /** The node types of names. */
  names: string;
  /** Places, as `parent.field`, or as `parent` for a child without a field. */
  places: Partial<Record<Use, string>>;
  /** Decides before `places` does. It gets the name, and then each pattern or part around it. */
  useOf?: (node: SyntaxNode) => Use | undefined;
  /** The node types that end the life of a variable, besides functions and closures. */
  scopes: string;
  /** Names that the grammar leaves within a token, such as the `x` of `"{x}"`. */
  namesWithin?: (node: SyntaxNode) => string[] | undefined;
  /** The parameter of a closure that lists none. */
  implicitParameter?: string;
  /** An assignment to a new name declares it: for the whole function, or from there to the end of its scope. */
  assignmentDeclares?: "function" | "scope";
  /** A declaration holds for its whole scope, also above it. */
  hoists?: true;
  /** Declaring a name again in the same scope only assigns to it. */
  redeclares?: true;
  /** The node types of declarations that leave a variable unusable unless they give it a value. */
  unset?: string;
  storageOf?: (name: SyntaxNode, declaration: SyntaxNode) => Storage | undefined;
  /** What an assignment to a field or element of a value asks for: handing the value back, or a reference to it. */
  changedParts?: "output" | "reference";
  /** Called functions see their caller's variables. */
  dynamicScope?: true;
  /** Code that means something else in another function. Global. */
  pinned?: RegExp;
  /** A statement that acts when its block ends. */
  actsAtBlockEnd?: RegExp;
  /** A function that reaches its variables in ways that no name shows. */
  opaque?: RegExp;
  /** A function that may set fields which no other function may set. */
  isConstructor?: (unit: SyntaxNode) => boolean;
  /** A function or closure whose statements are parts of a view, or run on another object. */
  isBuilder?: (unit: SyntaxNode) => boolean;
  /** The last statement of a block is its value. */
  blocksHaveValues?: true;
  /** The compiler learns a value's type from the conditions that it has passed. */
  narrows?: true;
  /** The compiler may check that a `switch` handles every case. */
  checksCases?: true;
  /** A case runs on into the next unless it ends in a jump. */
  fallsThrough?: true;
  /** Several entries of a literal can come from one call. */
  spreads?: true;
  /** Function names are written like `read_header`, or like `ReadHeader`; otherwise like `readHeader`. */
  naming?: "snake" | "pascal";
  objects?: (move: Move) => boolean;
}

/** A function up to its first brace: annotations, name and result type. */
export function headerOf(unit: SyntaxNode): string {
  const brace = unit.tree.text.indexOf("{", unit.start);
  return unit.tree.text.slice(unit.start, brace < 0 ? unit.end : Math.min(brace, unit.end));
}

/** Functions that, by their names, hold on to an address that they are given. */
const KEEPS_ADDRESS =
  /VarP?$|(?:^|[_.>])(?:[rR]egister|[aA]ttach|[wW]atch|[sS]ubscribe|set|add|push|insert|start)(?:$|_|[A-Z])/;

/** What `&name` does: a call is usually done with the address when it returns. */
export function useOfAddress(address: SyntaxNode): Use {
  if (address.parent!.type !== "argument_list") return "address";
  const call = address.parent!.parent!;
  const runsLater = /^(?:go|defer)_statement$/.test(call.parent!.type);
  return runsLater || KEEPS_ADDRESS.test(call.child("function")?.text.slice(-60) ?? "") ? "address" : "lend";
}

export function hasWord(text: string, name: string): boolean {
  return text.split(/[^\p{L}\p{N}_$]+/u).includes(name);
}

export function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1]!);
}

/** Whether the first group of a match is the name of one of these variables. */
export function namesAny(text: string, pattern: RegExp, variables: readonly Binding[]): boolean {
  return captures(text, pattern).some((found) => variables.some(({ name }) => name === found));
}
