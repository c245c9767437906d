/** `dynamic` is loaded only when some function runs; `type` is never loaded. */
export type ImportKind = "static" | "dynamic" | "type";

export interface Import {
  /** As written, in the language's own notation. */
  target: string;
  line: number;
  kind: ImportKind;
  /** What it takes from the target; `*` is anything. */
  names?: string[];
  /**
   * `reexport`: JavaScript's `export *`. `module`: Rust's `mod`, whose one name is its `#[path]`.
   * `file`: a path from the importing file, in a language that has another notation too.
   */
  form?: "reexport" | "module" | "file";
}

/** Where a use of a name can stand. */
export type Reach = "file" | "folder" | "project";

/** A private function or an export that its own file does not mention. */
export interface Declared {
  name: string;
  qualifiedName: string;
  line: number;
  isFunction: boolean;
  reach: Reach | "importers";
  /** A member of CommonJS's `exports`, which a default import takes whole. */
  isMember?: true;
  /** For a method that may override without saying so: the classes that its own class extends. */
  bases?: string[];
}

export interface ClassMeasurement {
  name: string;
  line: number;
  endLine: number;
  methods: number;
  /** Summed over its methods, with the functions within them. */
  cyclomatic: number;
  cognitive: number;
  /** Coupling: how many other types it names. */
  cbo: number;
  /** Lack of cohesion: how many groups its methods fall into that share no field and no call. */
  lcom4: number;
}

/** What a file imports, declares and mentions. */
export interface FileStructure {
  imports: Import[];
  /** The package or namespace that it declares. */
  package?: string;
  /** The names by which other packages import from it. */
  provides?: string[];
  /** Each class with the classes that it extends, in languages whose methods override without saying so. */
  extends?: [name: string, ...bases: string[]][];
  unmentioned: Declared[];
  /** The words of its code and strings, with spaces between, apart from each declaration's mentions of itself. */
  mentions: string;
  /** Its strings that may be a name or a path, one on each line. */
  strings: string;
  /** Pieces of names that it puts together at run time: `on_*`, `*_handler`. */
  patterns: string[];
  classes: ClassMeasurement[];
  /** It does something when it is run, or asks to be kept, so it needs no importer. */
  standsAlone?: true;
}
