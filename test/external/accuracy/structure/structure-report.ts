// What `npm run accuracy -- structure` prints: see docs/evidence.md.
import { compareEdges } from "./edges.js";
import { findPlanted } from "./planted.js";
import { judgeUnused } from "./unused.js";

const LEAST_AGREEMENT = 0.99;
const LEAST_PRECISION = 0.95;
const LEAST_LABELS = 100;

interface Part {
  lines: string[];
  details: string[];
  failures: string[];
}

function share(part: number, whole: number): string {
  return `${part} of ${whole} (${((100 * part) / whole).toFixed(2)}%)`;
}

function edges(): Part {
  const all = compareEdges().map((each) => ({ ...each, total: each.both + each.differences.length }));
  const low = all.filter(({ both, total }) => !(both / total >= LEAST_AGREEMENT));
  return {
    lines: all.map(({ reference, both, total }) => `Edges that agree with ${reference}: ${share(both, total)}`),
    details: all.flatMap(({ differences }) => differences),
    failures: low.map(({ reference }) => `graph: under ${100 * LEAST_AGREEMENT}% agreement with ${reference}`),
  };
}

/** A result with no label counts as a false alarm, so that a new kind cannot pass unread. */
function precision(): Part {
  const { removable, falseAlarms, unread, tools } = judgeUnused();
  const total = removable + falseAlarms.length + unread.length;
  const beside = Object.entries(tools).map(
    ([tool, { ours, both, theirs }]) => `Results that ${tool} has too: ${share(both, ours)}; it has ${theirs} in all`,
  );
  const isMet = total >= LEAST_LABELS && removable / total >= LEAST_PRECISION;
  return {
    lines: [`Unused results that are removable: ${share(removable, total)}; ${unread.length} not labelled`, ...beside],
    details: [...falseAlarms, ...unread],
    failures: isMet ? [] : [`unused: under ${100 * LEAST_PRECISION}% removable, or under ${LEAST_LABELS} results`],
  };
}

function recall(): Part {
  const kinds = Object.entries(findPlanted());
  return {
    lines: kinds.map(([kind, { found, planted }]) => `Planted unused ${kind}s found: ${share(found, planted)}`),
    details: kinds.flatMap(([, { missed }]) => missed),
    failures: [],
  };
}

/** Prints the figures, and returns the targets that were missed and the comparisons that could not run. */
export function reportStructure(showsDetails: boolean): string[] {
  return [edges, precision, recall].flatMap((measure) => {
    try {
      const { lines, details, failures } = measure();
      console.log([...(showsDetails ? details : []), ...lines].join("\n"));
      return failures;
    } catch (error) {
      return [`structure: ${measure.name}: ${(error as Error).message}`];
    }
  });
}
