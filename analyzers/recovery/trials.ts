import { Unmeasurable } from "../measurement.js";
import { marginOf } from "./code-lines.js";
import { withSuffix, type Frame, type Piece } from "./frames.js";
import { BARE_CLOSER } from "./line-patterns.js";
import type { Body, Outline } from "./outline.js";

/** The text that is put around a body to parse it alone: the frames of all the blocks that enclose it. */
export interface Surroundings {
  before: string;
  after: string;
  depth: number;
  /** How much indentation its lines lose, for the headers above them that were cut out. */
  shift: number;
}

/** The trials on one file may parse this many times its length, in all. */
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

  /** Whether the pieces parse within these surroundings. Once the budget or the time is spent, the answer is no. */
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

/** A frame that parses when each of its bodies holds only a placeholder, its filler. */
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

  /**
   * Whether the pieces parse, and need their last `}` or `end` to do so. Some grammars read a surplus `end` as a name.
   */
  holds(pieces: readonly Piece[], around: Surroundings): boolean {
    if (!this.parser.passes(pieces, around)) return false;
    return !BARE_CLOSER.test(pieces.at(-1)!.text.trim()) || !this.parser.passes(pieces.slice(0, -1), around);
  }

  /** The filler goes on the body's last line, so that an indented block still ends where it did. */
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
