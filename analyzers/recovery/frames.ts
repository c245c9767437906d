/*
 * The frame of a chunk is its lines outside its bodies: `if (a) {`, `} else {` and `}`. This file lists the changes that
 * are tried on a frame that does not parse.
 */
import type { Fault } from "../parser/tree.js";
import { CLOSER_OF } from "./brackets.js";
import { CONTROL, FUNCTION_WORD, TYPE_HEADER } from "./line-patterns.js";
import { marginOf, type Line } from "./code-lines.js";
import { blank } from "./mask.js";
import type { Body, Chunk, Outline } from "./outline.js";

/** What is parsed in place of a line. */
export interface Piece {
  line: number;
  text: string;
  /** It is not what was written. */
  altered?: true;
}

export interface Frame {
  pieces: Piece[];
  bodies: Body[];
  /** What has to follow the chunk's last line. */
  closer?: string;
}

const WORD_CLOSERS = ["; end", "; fi", "; done", ";; esac"];
const CONDITION = /^(?:if|while|unless|until|switch|match|when)\b/;
const CALLED_NAME = /^[^(=]*?(?<!\b(?:func|function))(?<=[\w>?!])(?= ?\()/;
const MAX_HEADER_LENGTH = 300;

export function writtenFrame({ lines }: Outline, { from, to }: Chunk, bodies: Body[]): Frame {
  const pieces: Piece[] = [];
  let next = 0;
  for (let line = from; line < to; line++) {
    if (line === bodies[next]?.from) line = bodies[next++]!.to - 1;
    else pieces.push({ line, text: lines[line]!.text });
  }
  return { pieces, bodies };
}

/** The frames to try for a chunk, the least changed first. `written` has one frame for each value of `BlockKinds`. */
export function* candidateFrames(
  outline: Outline,
  written: readonly Frame[],
  faultsOf: (line: number) => Fault[],
): Generator<Frame> {
  const plain = (): Frame[] => written.flatMap((frame) => framesWithPlainHeader(outline, frame));
  const first = written[0]!;
  yield first;
  // If `} else` follows a header without `if`, the `if` was deleted. A plain header would turn the block into a
  // function.
  const codes = first.pieces.map(({ line }) => outline.lines[line]!.code);
  if (!/\bif\b/.test(codes[0]!) && !CONTROL.test(codes[0]!) && codes.some((code) => /^\} ?else\b/.test(code))) return;
  // An unclosed `(` in a header is probably a parameter list. Closing it after the body would turn the body into an
  // argument, so a plain header is tried first.
  if (outline.brackets.openers[first.pieces[0]!.line]!.some((it) => it.bracket === "(" && it.closedAt === undefined)) {
    yield* plain();
  }
  yield* written.flatMap((frame) => completedFrames(outline, frame));
  yield* written.slice(1);
  yield* framesWithoutFaults(outline, first, faultsOf);
  yield* plain();
}

/** The frame with the closers or the opener that it lacks. */
function completedFrames(outline: Outline, frame: Frame): Frame[] {
  const { lines, brackets } = outline;
  const open = frame.pieces.flatMap(({ line }) => brackets.openers[line]!).filter((it) => it.closedAt === undefined);
  if (open.length > 0) {
    if (open[0]!.bracket === "(" && hasBlockOfItsOwn(outline, frame)) return [];
    const closers = open
      .map(({ bracket }) => CLOSER_OF[bracket])
      .toReversed()
      .join("");
    const marked = alter(frame, open[0]!.line, (text) => text);
    const above = lines[frame.pieces[0]!.line - 1]?.code.slice(-9) ?? "";
    const mayBeListed =
      /(?:,|(?:[=(:]|return|default) ?\{)$/.test(above) || lines[frame.pieces.at(-1)!.line]!.code.endsWith(",");
    const comma = mayBeListed ? [`${closers},`] : [];
    return [...comma, closers, `${closers};`, `;${closers}`].map((closer) => ({ ...marked, closer }));
  }
  const last = frame.pieces.at(-1)!.line;
  const indented = frame.bodies.find((body) => body.bracket === "");
  if (!indented) return [{ ...alter(frame, last, (text) => text), closer: ";" }];
  const header = indented.from - 1;
  const opened = [" {", ":"].map((opener) => alter(frame, header, () => withSuffix(lines[header]!, opener)));
  return [...opened, ...WORD_CLOSERS.map((closer) => ({ ...alter(frame, header, (text) => text), closer }))];
}

/** Whether a brace has the indentation of the first line. That is a function's body, which no `)` may enclose. */
function hasBlockOfItsOwn({ lines, brackets }: Outline, { pieces }: Frame): boolean {
  const { indent } = lines[pieces[0]!.line]!;
  const isBrace = (line: number): boolean => lines[line]!.code[0] === "{" || brackets.strays.has(line);
  return pieces.slice(1).some(({ line }) => lines[line]!.indent === indent && isBrace(line));
}

/** The frame without the tokens that the parser skipped, unless they could be part of a name. */
function framesWithoutFaults({ lines }: Outline, frame: Frame, faultsOf: (line: number) => Fault[]): Frame[] {
  const first = lines[frame.pieces[0]!.line]!;
  const nameEnd = first.start + first.masked.search(CONTROL.test(first.code) ? /\w\b/ : /\w\(|$/);
  const pieces = frame.pieces.map((piece): Piece => {
    const { start, masked } = lines[piece.line]!;
    let { text } = piece;
    for (const fault of faultsOf(piece.line)) {
      const [from, to] = [fault.start - start, fault.end - start];
      if (fault.start <= nameEnd || from < 0 || to > text.length || /[{}]|=>/.test(masked.slice(from, to))) continue;
      text = text.slice(0, from) + blank(text.slice(from, to)) + text.slice(to);
    }
    return text === piece.text ? piece : { line: piece.line, text, altered: true };
  });
  return pieces.some((piece) => piece.altered) ? [{ ...frame, pieces }] : [];
}

/** The frame with a plain header that keeps its name: `class Cart {`, `def total():`, `if (x) {`. */
function framesWithPlainHeader(outline: Outline, frame: Frame): Frame[] {
  const { line, text } = frame.pieces[0]!;
  const body = frame.bodies.find(({ bracket }) => bracket !== "(" && bracket !== "[");
  if (!body) return emptiedFrames(outline.lines[line]!, line);
  const rest = frame.pieces.filter((piece) => piece.line >= body.to);
  const openers = rest.length > 0 ? [" {", ":", ""] : [" {", " =", ":", ""];
  const bodies = frame.bodies.filter(({ from }) => from >= body.from);
  return plainHeaders(outline.lines[line]!.code.slice(0, MAX_HEADER_LENGTH)).flatMap((header) =>
    openers.map((opener) => ({
      pieces: [{ line, text: marginOf(text) + header + opener, altered: true }, ...rest],
      bodies,
    })),
  );
}

function plainHeaders(code: string): string[] {
  const condition = CONDITION.exec(code)?.[0];
  if (condition !== undefined) return [`${condition} (x)`];
  if (CONTROL.test(code)) return [];
  const type = TYPE_HEADER.exec(code.split(/[(=]/)[0]!);
  if (type && !FUNCTION_WORD.test(code)) return [`${type[0]} ${typeName(code.slice(type.index + type[0].length))}`];
  const name = CALLED_NAME.exec(code)?.[0];
  if (name !== undefined && !name.includes('"')) return [`${name}()`];
  const misspelt = /^(?:[a-z]+ )+([A-Z]\w*)[^=]*$/.exec(code)?.[1];
  return misspelt === undefined || FUNCTION_WORD.test(code) ? [] : [`class ${misspelt}`];
}

function typeName(afterKeyword: string): string {
  const named = afterKeyword.replace(/^<[^>]*>|^.* for /, "");
  return /^\s*(?!(?:extends|implements)\b)([\p{L}_$][\p{L}\p{N}_$]*)/u.exec(named)?.[1] ?? "Unnamed";
}

/** A function on one line, with nothing after the start of its body. */
function emptiedFrames({ text, masked }: Line, line: number): Frame[] {
  const start = /\)[^(){}=]{0,80}?(?:\{|=>?|:\s)/.exec(masked);
  if (!start) return [];
  const header = text.slice(0, start.index + start[0].length);
  return (header.endsWith("{") ? ["}", "};"] : [" 0;"]).map((end) => ({
    pieces: [{ line, text: header + end, altered: true }],
    bodies: [],
  }));
}

function alter(frame: Frame, line: number, rewrite: (text: string) => string): Frame {
  const altered = (piece: Piece): Piece => ({ line, text: rewrite(piece.text), altered: true });
  return { ...frame, pieces: frame.pieces.map((piece) => (piece.line === line ? altered(piece) : piece)) };
}

/** A suffix goes before the comment that ends the line. */
export function withSuffix({ text, masked }: Line, suffix: string, current = text): string {
  const comment = text.slice(masked.trimEnd().length);
  const code = current.endsWith(comment) ? current.slice(0, current.length - comment.length) : current;
  return code + suffix + current.slice(code.length);
}
