import { withSuffix, type Frame, type Piece } from "./frames.js";
import { BARE_CLOSER } from "./keywords.js";
import { marginOf } from "./code-lines.js";
import type { Body, Outline } from "./outline.js";
import { textOf, type Probe, type Setting } from "./probe.js";

/** What stands in a body that may not be empty, by its bracket. */
const FILLERS: readonly Readonly<Record<string, string>>[] = [
  {},
  { "": "x;", "(": "x" },
  { "": "x;", "{": "x;" },
  { "": "x", "(": "x", "{": "x" },
];

/** A frame that parses, with what its bodies hold while another is looked at. */
export interface Skeleton extends Frame {
  fillers: Piece[][];
}

/** Puts frames and the contents of their bodies together, and finds the frames that parse. */
export class Skeletons {
  constructor(
    private readonly outline: Outline,
    private readonly probe: Probe,
  ) {}

  first(frames: Iterable<Frame>, setting: Setting): Skeleton | undefined {
    for (const frame of frames) {
      for (const filler of FILLERS) {
        const skeleton = { ...frame, fillers: frame.bodies.map((body) => this.fillerOf(body, filler[body.bracket])) };
        if (this.holds(this.assemble(skeleton, skeleton.fillers), setting)) return skeleton;
      }
    }
    return undefined;
  }

  /** Some grammars take a closer that closes nothing for a word, so it has to be seen to be needed. */
  holds(pieces: readonly Piece[], setting: Setting): boolean {
    if (!this.probe.passes(pieces, setting)) return false;
    return !BARE_CLOSER.test(pieces.at(-1)!.text.trim()) || !this.probe.passes(pieces.slice(0, -1), setting);
  }

  /** It stands on the last line, which keeps the extent of a block that no closer ends. */
  fillerOf({ from, to }: Body, filler: string | undefined): Piece[] {
    return filler ? [{ line: to - 1, text: marginOf(this.outline.lines[from]!.text) + filler, altered: true }] : [];
  }

  assemble({ pieces, closer }: Frame, contents: readonly Piece[][]): Piece[] {
    const all = [...pieces, ...contents.flat()].toSorted((a, b) => a.line - b.line);
    const last = all.at(-1)!;
    if (closer === undefined) return all;
    return all.with(-1, { ...last, text: withSuffix(this.outline.lines[last.line]!, closer, last.text) });
  }

  settingOf(body: Body, skeleton: Skeleton, { before, after, depth, shift }: Setting): Setting {
    const all = [...skeleton.pieces, ...skeleton.fillers.flat()].toSorted((a, b) => a.line - b.line);
    const closer = skeleton.closer === undefined ? "" : `${skeleton.closer.replace(/^; /, "")}\n`;
    return {
      before:
        before +
        textOf(
          all.filter(({ line }) => line < body.from),
          shift,
        ),
      after:
        textOf(
          all.filter(({ line }) => line >= body.to),
          shift,
        ) +
        closer +
        after,
      depth: depth + 1,
      shift,
    };
  }
}
