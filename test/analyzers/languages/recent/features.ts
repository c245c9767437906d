/** Code, and its units as `name cyclomatic/cognitive`, by the counting rules. */
export type Sample = [code: string, units: string];

/** The recent syntax of one language, and its soft keywords. */
export interface Features {
  extension: string;
  /** Puts statements into a function `f`, before one `if`. Without a sample's own decisions, `f` scores 2/1. */
  inFunction: (code: string) => string;
  statements: Sample[];
  /** These stand at the top of a file. */
  declarations: Sample[];
  /** Words that are keywords in some places and names in others, separated by spaces. */
  softKeywords: string;
  /** Statements with `§` in the place of a name, and the soft keywords that the language does not allow there. */
  nameInStatement: Record<string, string>;
  nameInDeclaration: Record<string, string>;
}

/** Samples separated by blank lines. A last line `=> units` gives the units of each, where they differ from `usual`. */
export function samples(usual: string, text: string): Sample[] {
  return text
    .trim()
    .split("\n\n")
    .map((sample) => {
      const [code, units = usual] = sample.split("\n=> ");
      return [code!, units];
    });
}

/** One place on each line. The words after `=> not` are those that cannot stand there. */
export function places(text: string): Record<string, string> {
  const lines = text.trim().split("\n");
  return Object.fromEntries(
    lines.map((line) => [line.split(" => not ")[0]!.replaceAll("⏎", "\n"), line.split(" => not ")[1] ?? ""]),
  );
}
