import { scoreSection, type ParsedSection } from "../../analyzers/engine/section.js";
import { spanOf } from "../../analyzers/explain/span.js";
import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import { parseFile } from "../../analyzers/measure.js";
import type { SyntaxNode } from "../../analyzers/parser/node.js";
import { Digest } from "./digest.js";
import { keyOf } from "./keys.js";
import { comparableLists } from "./lists.js";

/** A file or a notebook's cell, with all that is kept of it once its tree is gone. */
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

type Owner = Pick<FunctionMeasurement, "qualifiedName" | "line" | "endLine">;

export interface Sequence {
  sheet: Sheet;
  statements: Statement[];
  /** The function that they stand in. */
  owner: Owner | undefined;
  isWholeBody: boolean;
}

/** See `Digest`. */
export interface Statement {
  shape: number;
  exact: number;
  tokens: number;
  bulk: number;
  variety: number;
  logic: number;
  line: number;
  endLine: number;
  /** Its part of the sheet's names. */
  firstName: number;
  afterName: number;
}

/** Throws `Unmeasurable`. */
export async function fingerprint(text: string, path: string): Promise<Sheet[]> {
  const { sections } = await parseFile(text, path);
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
  for (const { nodes, unit, isBody } of comparableLists(section)) {
    const statements = nodes.filter(({ index }) => digest.tokens[index]! > 0).map((node) => statementOf(digest, node));
    const measurement = unit && section.listed.get(unit);
    const owner = measurement && {
      qualifiedName: measurement.qualifiedName,
      line: measurement.line,
      endLine: measurement.endLine,
    };
    if (statements.length > 0) sheet.sequences.push({ sheet, statements, owner, isWholeBody: isBody });
  }
  return sheet;
}

function statementOf(digest: Digest, node: SyntaxNode): Statement {
  const { from, to, line, endLine } = spanOf(node);
  const tokens = digest.tokens[from]!;
  return {
    shape: keyOf(digest.shape[from]!, tokens),
    exact: keyOf(digest.exact[from]!, tokens),
    tokens,
    bulk: digest.bulk[from]!,
    variety: digest.variety[from]!,
    logic: digest.logic[from]!,
    line,
    endLine,
    firstName: digest.namesBefore[from]!,
    afterName: digest.namesBefore[to]!,
  };
}
