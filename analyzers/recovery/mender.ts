import { candidateFrames, writtenFrame } from "./frames.js";
import type { Frame, Piece } from "./frames.js";
import { CONTROL, STATEMENT_HEADER } from "./keywords.js";
import { marginOf } from "./code-lines.js";
import type { Body, Chunk, Outline, Reach, Stretch } from "./outline.js";
import { textOf, type Probe, type Setting } from "./probe.js";
import { Skeletons, type Skeleton } from "./skeletons.js";
import type { Suspects } from "./suspects.js";

const MAX_DEPTH = 24;
/** How many chunks may be one declaration: decorators, a return type on a line of its own. */
const MAX_JOINED = 8;

/** Finds the lines that parse. Each chunk is tried alone within its setting, and a bad one is taken apart. */
export class Mender {
  private readonly skeletons: Skeletons;

  constructor(
    private readonly outline: Outline,
    private readonly probe: Probe,
    private readonly suspects: Suspects,
    private readonly reaches: readonly Reach[],
  ) {
    this.skeletons = new Skeletons(outline, probe);
  }

  /** Only the suspects are tried at first. A missing closer is noticed far from its place, so then all are. */
  mendBody(body: Body, setting: Setting): Piece[] {
    const chunks = this.outline.chunksOf(body);
    const hinted = this.mendChunks(chunks, setting, false).flat();
    if (this.probe.passes(hinted, setting)) return hinted;
    const thorough = this.mendChunks(chunks, setting, true);
    if (this.probe.spent) return hinted;
    return this.fitting([], thorough, setting);
  }

  /** Chunks may pass alone and not together. This adds to `kept` those that do, by halves. */
  private fitting(kept: Piece[], chunks: readonly Piece[][], setting: Setting): Piece[] {
    const all = [...kept, ...chunks.flat()];
    if (this.probe.passes(all, setting) || this.probe.spent) return all;
    if (chunks.length <= 1) return [...kept, ...this.mendAfter(kept, chunks.flat(), setting)];
    const half = chunks.length >> 1;
    return this.fitting(this.fitting(kept, chunks.slice(0, half), setting), chunks.slice(half), setting);
  }

  private mendAfter(kept: readonly Piece[], chunk: readonly Piece[], setting: Setting): Piece[] {
    if (chunk.length === 0) return [];
    const before = setting.before + textOf(kept, setting.shift);
    return this.mendChunk({ from: chunk[0]!.line, to: chunk.at(-1)!.line + 1 }, { ...setting, before });
  }

  private written({ from, to }: Stretch): Piece[] {
    return this.outline.lines.slice(from, to).map(({ text }, offset) => ({ line: from + offset, text }));
  }

  private mendChunks(chunks: readonly Chunk[], setting: Setting, thorough: boolean): Piece[][] {
    const kept: Piece[][] = [];
    // A sibling that later ones depend on: a `case` label, the constants of an `enum`.
    let anchored = setting;
    for (let index = 0; index < chunks.length; index++) {
      const chunk = chunks[index]!;
      const written = this.written(chunk);
      const isTrusted = !thorough && !this.suspects.near(chunks, index);
      if (isTrusted || (!chunk.headless && this.skeletons.holds(written, anchored))) {
        kept.push(written);
        continue;
      }
      anchored = this.anchor(chunk, kept.at(-1), setting) ?? anchored;
      const count = this.declarationLength(chunks.slice(index, index + MAX_JOINED), anchored);
      index += count - 1;
      const mended = this.mendChunk({ ...chunk, to: chunks[index]!.to }, anchored);
      if (mended.length > 0) kept.push(mended);
    }
    return kept;
  }

  private anchor(chunk: Chunk, above: Piece[] | undefined, setting: Setting): Setting | undefined {
    if (!above || this.skeletonOf(chunk, setting) || !this.probe.passes(above, setting)) return undefined;
    const anchored = { ...setting, before: setting.before + textOf(above, setting.shift) };
    return this.skeletonOf(chunk, anchored) && anchored;
  }

  private declarationLength(chunks: readonly Chunk[], setting: Setting): number {
    const { from } = chunks[0]!;
    for (const [index, { to, headless }] of chunks.entries()) {
      if (headless) break;
      if (this.skeletonOf({ from, to }, setting)) return index + 1;
      if (this.outline.bodiesOf({ from, to }, this.reaches[0]!).some(({ bracket }) => bracket === "")) break;
    }
    return 1;
  }

  private frames(chunk: Chunk): Frame[] {
    return this.reaches.map((reach) => writtenFrame(this.outline, chunk, this.outline.bodiesOf(chunk, reach)));
  }

  private skeletonOf(chunk: Chunk, setting: Setting): Skeleton | undefined {
    if (this.probe.spent) return undefined;
    return this.skeletons.first(this.frames(chunk).slice(0, 1), setting);
  }

  private mendChunk(chunk: Chunk, setting: Setting): Piece[] {
    if (this.probe.spent || chunk.headless) return [];
    if (this.skeletons.holds(this.written(chunk), setting)) return this.written(chunk);
    // Among the members of a class, a mended `if (x) {` would be a method.
    if (STATEMENT_HEADER.test(this.outline.lines[chunk.from]!.code) && !this.takesStatements(chunk, setting)) return [];
    const frames = candidateFrames(this.outline, this.frames(chunk), (line) => this.suspects.faultsOf(line));
    const skeleton = this.skeletons.first(frames, setting);
    return skeleton ? this.fill(skeleton, setting) : this.hoist(chunk, setting);
  }

  private takesStatements({ from }: Chunk, setting: Setting): boolean {
    const margin = marginOf(this.outline.lines[from]!.text);
    return ["x.y();", "x.y"].some((statement) =>
      this.probe.passes([{ line: from, text: margin + statement }], setting),
    );
  }

  private fill(skeleton: Skeleton, setting: Setting): Piece[] {
    const bare = this.skeletons.assemble(skeleton, skeleton.fillers);
    if (setting.depth >= MAX_DEPTH) return bare;
    const contents = skeleton.bodies.map((body, index) => {
      if (this.probe.spent) return this.suspects.within(body) ? skeleton.fillers[index]! : this.written(body);
      return this.contentOf(body, this.skeletons.settingOf(body, skeleton, setting)) ?? skeleton.fillers[index]!;
    });
    const whole = this.skeletons.assemble(skeleton, contents);
    if ((contents.length < 2 && !skeleton.closer) || this.probe.passes(whole, setting) || this.probe.spent)
      return whole;
    const ended = this.skeletons.assemble({ ...skeleton, closer: `;${skeleton.closer ?? ""}` }, contents);
    return skeleton.closer && this.probe.passes(ended, setting) ? ended : bare;
  }

  private contentOf(body: Body, setting: Setting): Piece[] | undefined {
    const kept = this.mendBody(body, setting);
    if (body.bracket === "" && kept.at(-1)?.line !== body.to - 1) {
      const filled = [...kept, ...this.skeletons.fillerOf(body, "x;")];
      if (this.probe.passes(filled, setting)) return filled;
    }
    return kept.length > 0 ? kept : undefined;
  }

  /** The statements of a control structure outlive it. Those of anything else may be a function's, and go with it. */
  private hoist(chunk: Chunk, setting: Setting): Piece[] {
    const { lines } = this.outline;
    const { code, text } = lines[chunk.from]!;
    const margin = marginOf(text);
    if (!CONTROL.test(code) || setting.depth >= MAX_DEPTH || !this.takesStatements(chunk, setting)) return [];
    const blocks = this.outline
      .bodiesOf(chunk, "indentation")
      .filter(({ from }) => !opensFunction(lines[from - 1]!.code));
    return blocks.flatMap((body) => {
      const shift = Math.max(0, marginOf(lines[body.from]!.text).length - margin.length);
      const pieces = this.mendBody(body, {
        ...setting,
        depth: setting.depth + 1,
        shift: setting.shift + shift,
      });
      return pieces.map((piece) => ({ ...piece, text: textOf([piece], shift).slice(0, -1) }));
    });
  }
}

function opensFunction(header: string): boolean {
  return !/^(?:case|default)\b/.test(header) && /[=-]>\s*\{$|\b(?:func|function)\b|\|\s*\{$/.test(header);
}
