import { candidateFrames, writtenFrame } from "./frames.js";
import type { Frame, Piece } from "./frames.js";
import { CONTROL, STATEMENT_HEADER } from "./line-patterns.js";
import { marginOf } from "./code-lines.js";
import type { Body, Chunk, Outline, BlockKinds, Stretch } from "./outline.js";
import { FrameTrials, textOf, type StubbedFrame, type Surroundings, type TrialParser } from "./trials.js";
import type { FaultLines } from "./fault-lines.js";

const MAX_DEPTH = 24;
/** How many chunks may be one declaration: decorators, a return type on a line of its own. */
const MAX_JOINED = 8;

/**
 * Finds the lines that parse. Each chunk is parsed alone within its surroundings. One that fails is split into its
 * frame and its bodies, and the search goes on in each body.
 */
export class LineSearch {
  private readonly frameTrials: FrameTrials;

  constructor(
    private readonly outline: Outline,
    private readonly parser: TrialParser,
    private readonly faultLines: FaultLines,
    private readonly blockKinds: readonly BlockKinds[],
  ) {
    this.frameTrials = new FrameTrials(outline, parser);
  }

  /**
   * At first only the chunks near a fault are tried. If that is not enough, all are: the parser may report a missing
   * closer far from where it belongs.
   */
  searchBody(body: Body, around: Surroundings): Piece[] {
    const chunks = this.outline.chunksOf(body);
    const hinted = this.searchChunks(chunks, around, false).flat();
    if (this.parser.passes(hinted, around)) return hinted;
    const thorough = this.searchChunks(chunks, around, true);
    if (this.parser.spent) return hinted;
    return this.fitting([], thorough, around);
  }

  /** Chunks that parse alone may fail together. This adds to `kept` those that fit, halving the list to find them. */
  private fitting(kept: Piece[], chunks: readonly Piece[][], around: Surroundings): Piece[] {
    const all = [...kept, ...chunks.flat()];
    if (this.parser.passes(all, around) || this.parser.spent) return all;
    if (chunks.length <= 1) return [...kept, ...this.searchAfter(kept, chunks.flat(), around)];
    const half = chunks.length >> 1;
    return this.fitting(this.fitting(kept, chunks.slice(0, half), around), chunks.slice(half), around);
  }

  private searchAfter(kept: readonly Piece[], chunk: readonly Piece[], around: Surroundings): Piece[] {
    if (chunk.length === 0) return [];
    const before = around.before + textOf(kept, around.shift);
    return this.searchChunk({ from: chunk[0]!.line, to: chunk.at(-1)!.line + 1 }, { ...around, before });
  }

  private written({ from, to }: Stretch): Piece[] {
    return this.outline.lines.slice(from, to).map(({ text }, offset) => ({ line: from + offset, text }));
  }

  private searchChunks(chunks: readonly Chunk[], around: Surroundings, thorough: boolean): Piece[][] {
    const kept: Piece[][] = [];
    // Some chunks parse only after an earlier one, such as a `case` label or the constants of an `enum`. That one is
    // then added to the surroundings.
    let anchored = around;
    for (let index = 0; index < chunks.length; index++) {
      const chunk = chunks[index]!;
      const written = this.written(chunk);
      const isTrusted = !thorough && !this.faultLines.near(chunks, index);
      if (isTrusted || (!chunk.headless && this.frameTrials.holds(written, anchored))) {
        kept.push(written);
        continue;
      }
      anchored = this.anchor(chunk, kept.at(-1), around) ?? anchored;
      const count = this.declarationLength(chunks.slice(index, index + MAX_JOINED), anchored);
      index += count - 1;
      const found = this.searchChunk({ ...chunk, to: chunks[index]!.to }, anchored);
      if (found.length > 0) kept.push(found);
    }
    return kept;
  }

  private anchor(chunk: Chunk, above: Piece[] | undefined, around: Surroundings): Surroundings | undefined {
    if (!above || this.stubbedFrameOf(chunk, around) || !this.parser.passes(above, around)) return undefined;
    const anchored = { ...around, before: around.before + textOf(above, around.shift) };
    return this.stubbedFrameOf(chunk, anchored) && anchored;
  }

  private declarationLength(chunks: readonly Chunk[], around: Surroundings): number {
    const { from } = chunks[0]!;
    for (const [index, { to, headless }] of chunks.entries()) {
      if (headless) break;
      if (this.stubbedFrameOf({ from, to }, around)) return index + 1;
      if (this.outline.bodiesOf({ from, to }, this.blockKinds[0]!).some(({ bracket }) => bracket === "")) break;
    }
    return 1;
  }

  private frames(chunk: Chunk): Frame[] {
    return this.blockKinds.map((kinds) => writtenFrame(this.outline, chunk, this.outline.bodiesOf(chunk, kinds)));
  }

  private stubbedFrameOf(chunk: Chunk, around: Surroundings): StubbedFrame | undefined {
    if (this.parser.spent) return undefined;
    return this.frameTrials.first(this.frames(chunk).slice(0, 1), around);
  }

  private searchChunk(chunk: Chunk, around: Surroundings): Piece[] {
    if (this.parser.spent || chunk.headless) return [];
    if (this.frameTrials.holds(this.written(chunk), around)) return this.written(chunk);
    // Among the members of a class, a found `if (x) {` would be a method.
    if (STATEMENT_HEADER.test(this.outline.lines[chunk.from]!.code) && !this.takesStatements(chunk, around)) return [];
    const frames = candidateFrames(this.outline, this.frames(chunk), (line) => this.faultLines.faultsOf(line));
    const stubbed = this.frameTrials.first(frames, around);
    return stubbed ? this.fill(stubbed, around) : this.hoist(chunk, around);
  }

  private takesStatements({ from }: Chunk, around: Surroundings): boolean {
    const margin = marginOf(this.outline.lines[from]!.text);
    return ["x.y();", "x.y"].some((statement) =>
      this.parser.passes([{ line: from, text: margin + statement }], around),
    );
  }

  private fill(stubbed: StubbedFrame, around: Surroundings): Piece[] {
    const bare = this.frameTrials.assemble(stubbed, stubbed.fillers);
    if (around.depth >= MAX_DEPTH) return bare;
    const contents = stubbed.bodies.map((body, index) => {
      if (this.parser.spent) return this.faultLines.within(body) ? stubbed.fillers[index]! : this.written(body);
      return this.contentOf(body, this.frameTrials.surroundingsOf(body, stubbed, around)) ?? stubbed.fillers[index]!;
    });
    const whole = this.frameTrials.assemble(stubbed, contents);
    if ((contents.length < 2 && !stubbed.closer) || this.parser.passes(whole, around) || this.parser.spent)
      return whole;
    const ended = this.frameTrials.assemble({ ...stubbed, closer: `;${stubbed.closer ?? ""}` }, contents);
    return stubbed.closer && this.parser.passes(ended, around) ? ended : bare;
  }

  private contentOf(body: Body, around: Surroundings): Piece[] | undefined {
    const kept = this.searchBody(body, around);
    if (body.bracket === "" && kept.at(-1)?.line !== body.to - 1) {
      const filled = [...kept, ...this.frameTrials.fillerOf(body, "x;")];
      if (this.parser.passes(filled, around)) return filled;
    }
    return kept.length > 0 ? kept : undefined;
  }

  /**
   * When the header of an `if` or a loop is beyond repair, its statements are kept without it. Under any other header
   * they may be a function's body, which must not count for the code around it, so they are cut.
   */
  private hoist(chunk: Chunk, around: Surroundings): Piece[] {
    const { lines } = this.outline;
    const { code, text } = lines[chunk.from]!;
    const margin = marginOf(text);
    if (!CONTROL.test(code) || around.depth >= MAX_DEPTH || !this.takesStatements(chunk, around)) return [];
    const blocks = this.outline
      .bodiesOf(chunk, "indentation")
      .filter(({ from }) => !opensFunction(lines[from - 1]!.code));
    return blocks.flatMap((body) => {
      const shift = Math.max(0, marginOf(lines[body.from]!.text).length - margin.length);
      const pieces = this.searchBody(body, {
        ...around,
        depth: around.depth + 1,
        shift: around.shift + shift,
      });
      return pieces.map((piece) => ({ ...piece, text: textOf([piece], shift).slice(0, -1) }));
    });
  }
}

function opensFunction(header: string): boolean {
  return !/^(?:case|default)\b/.test(header) && /[=-]>\s*\{$|\b(?:func|function)\b|\|\s*\{$/.test(header);
}
