import { Unmeasurable } from "../measurement.js";
import { marginOf } from "./code-lines.js";
import { withSuffix, type Frame, type Piece } from "./frames.js";
import { BARE_CLOSER } from "./line-patterns.js";
import type { Body, Outline } from "./outline.js";

/** The text around a body: the frames of all that encloses it. */
export interface Surroundings {
  before: string;
  after: string;
  depth: number;
  /** How much indentation its lines lose, for the headers above them that were cut out. */
  shift: number;
}

/** How many times its own length is parsed of a file, at most, in search of its bad spots. */
const BUDGET_FACTOR = 16;
const LEAST_BUDGET = 200_000;
const COST_OF_A_TRIAL = 40;

export function textOf(pieces: readonly Piece[], shift: number): string {
  const margin = new RegExp(`^[ \\t]{0,${shift}}`);
  return pieces.map(({ text }) => `${shift === 0 ? text : text.replace(margin, "")}\n`).join("");
}

/** Asks the parser about parts of a file, within a budget. */
export class TrialParser {
  private readonly verdicts = new Map<string, boolean>();
  private budget: number;

  constructor(
    private readonly accepts: (text: string) => boolean,
    length: number,
  ) {
    this.budget = BUDGET_FACTOR * length + LEAST_BUDGET;
  }

  get spent(): boolean {
    return this.budget <= 0;
  }

  /** Once the budget or the time is spent, nothing passes. */
  passes(pieces: readonly Piece[], { before, after, shift }: Surroundings): boolean {
    if (this.spent) return false;
    const text = before + textOf(pieces, shift) + after;
    const known = this.verdicts.get(text);
    this.budget -= (COST_OF_A_TRIAL + text.length) / (known === undefined ? 1 : BUDGET_FACTOR);
    const verdict = known ?? this.ask(text);
    this.verdicts.set(text, verdict);
    return verdict;
  }

  private ask(text: string): boolean {
    try {
      return this.accepts(text);
    } catch (error) {
      if (!(error instanceof Unmeasurable)) throw error;
      this.budget = 0;
      return false;
    }
  }
}

/** What stands in a body that may not be empty, by its bracket. */
const FILLERS: readonly Readonly<Record<string, string>>[] = [
  {},
  { "": "x;", "(": "x" },
  { "": "x;", "{": "x;" },
  { "": "x", "(": "x", "{": "x" },
];

/** A frame that parses, with what its bodies hold while another is looked at. */
export interface StubbedFrame extends Frame {
  fillers: Piece[][];
}

/** Puts frames and the contents of their bodies together, and finds the frames that parse. */
export class FrameTrials {
  constructor(
    private readonly outline: Outline,
    private readonly parser: TrialParser,
  ) {}

  first(frames: Iterable<Frame>, around: Surroundings): StubbedFrame | undefined {
    for (const frame of frames) {
      for (const filler of FILLERS) {
        const stubbed = { ...frame, fillers: frame.bodies.map((body) => this.fillerOf(body, filler[body.bracket])) };
        if (this.holds(this.assemble(stubbed, stubbed.fillers), around)) return stubbed;
      }
    }
    return undefined;
  }

  /** Some grammars take a closer that closes nothing for a word, so it has to be seen to be needed. */
  holds(pieces: readonly Piece[], around: Surroundings): boolean {
    if (!this.parser.passes(pieces, around)) return false;
    return !BARE_CLOSER.test(pieces.at(-1)!.text.trim()) || !this.parser.passes(pieces.slice(0, -1), around);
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

  surroundingsOf(body: Body, stubbed: StubbedFrame, { before, after, depth, shift }: Surroundings): Surroundings {
    const all = [...stubbed.pieces, ...stubbed.fillers.flat()].toSorted((a, b) => a.line - b.line);
    const closer = stubbed.closer === undefined ? "" : `${stubbed.closer.replace(/^; /, "")}\n`;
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
