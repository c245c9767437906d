import { scoreSection, type ParsedSection } from "../../analyzers/engine/section.js";
import { spanOf } from "../../analyzers/explain/span.js";
import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import { parseFile, type ParseOptions } from "../../analyzers/measure.js";
import type { SyntaxNode } from "../../analyzers/parser/node.js";
import { Digest } from "./digest.js";
import { comparableLists } from "./lists.js";
import { methodsOf } from "./methods.js";

/** The fingerprints of a file or of a notebook's cell: all that clone detection keeps of it once its tree is gone. */
export interface Sheet {
  path: string;
  cell: number | undefined;
  /** 1 for each line that holds code, by line number. */
  code: Uint8Array;
  names: Int32Array;
  /** Statements that follow each other, with no import or declaration between them. */
  sequences: Sequence[];
  isPartial: boolean;
}

export type Owner = Pick<FunctionMeasurement, "qualifiedName" | "line" | "endLine" | "test">;

export interface Sequence {
  sheet: Sheet;
  statements: Statement[];
  /** The function that they stand in, or the class whose methods they are. */
  owner: Owner | undefined;
  /** A function's whole body, any other run of statements, or the methods of a class. */
  kind: "body" | "block" | "methods";
}

/** Its hashes and sizes are explained in `Digest`. */
export interface Statement {
  shape: number;
  exact: number;
  tokens: number;
  bulk: number;
  variety: number;
  logic: number;
  data: number;
  line: number;
  endLine: number;
  /** Its part of the sheet's names. */
  firstName: number;
  afterName: number;
}

/** Throws `Unmeasurable`. */
export async function fingerprint(text: string, path: string, options: ParseOptions): Promise<Sheet[]> {
  const { sections } = await parseFile(text, path, options);
  return sections.map((section) => sheetOf(section, path));
}

function sheetOf(source: ParsedSection, path: string): Sheet {
  const section = scoreSection(source);
  const digest = new Digest(source);
  const code = Uint8Array.from({ length: section.lines.total + 2 }, (_, line) =>
    Number(section.lines.isCode(line - 1)),
  );
  const sheet: Sheet = {
    path,
    cell: source.cell,
    code,
    names: digest.names,
    sequences: [],
    isPartial: source.unparsed.length > 0,
  };
  if (section.ignoreFile) return sheet;
  const lists = comparableLists(section);
  const owners = new Map(
    [...section.listed].map(([unit, { qualifiedName, line, endLine, test }]) => [
      unit,
      { qualifiedName, line, endLine, test },
    ]),
  );
  for (const { nodes, unit, isBody } of lists) {
    const statements = nodes.filter(({ index }) => digest.tokens[index]! > 0).map((node) => statementOf(digest, node));
    const owner = unit && owners.get(unit);
    if (statements.length > 0) sheet.sequences.push({ sheet, statements, owner, kind: isBody ? "body" : "block" });
  }
  for (const methods of methodsOf(section, lists, digest)) sheet.sequences.push({ sheet, ...methods, kind: "methods" });
  return sheet;
}

function statementOf(digest: Digest, node: SyntaxNode): Statement {
  const { line, endLine } = spanOf(node);
  return { ...digest.statementAt(node.index), line, endLine };
}
