import * as z from "zod/mini";
import { append } from "../../multimap.js";
import { Hits, MalformedReport, type Report } from "../report.js";

/** Older versions write flags as 0 and 1, and have no flag for gaps. */
const flag = z.union([z.boolean(), z.number()]);
/** From this line and column up to the next segment, the code ran `count` times. */
const segment = z.tuple([z.int(), z.int(), z.number(), flag, flag], flag);
const file = z.object({ filename: z.string(), segments: z.optional(z.array(segment)) });
const schema = z.object({
  type: z.literal("llvm.coverage.json.export"),
  data: z.array(z.object({ files: z.array(file) })),
});

interface Segment {
  line: number;
  hit: boolean;
  /** It is code, as against the space between functions, comments and what the preprocessor skips. */
  isCounted: boolean;
  startsRegion: boolean;
  /** The space between two statements. */
  isGap: boolean;
}

/** No file of at most 5 MB has more. */
const MAX_LINE = 5 * 1024 * 1024;

/** `undefined` if the JSON has another shape. */
export function parseLlvmCov(json: unknown): Report | undefined {
  const entries = schema.safeParse(json).data?.data.flatMap(({ files }) => files);
  if (!entries) return undefined;
  const files = entries.map(({ filename, segments }) => {
    if (!segments) throw new MalformedReport("it holds only totals", "export it without -summary-only");
    const named = segments.map(([line, , count, isCounted, startsRegion, isGap]): Segment => {
      return { line, hit: count > 0, isCounted: !!isCounted, startsRegion: !!startsRegion, isGap: !!isGap };
    });
    return { path: filename, hits: hitsOf(named.filter(({ line }) => line > 0 && line <= MAX_LINE)) };
  });
  return { format: "llvm-cov", files };
}

function hitsOf(segments: readonly Segment[]): Hits {
  const byLine = new Map<number, Segment[]>();
  for (const one of segments) append(byLine, one.line, one);
  const hits = new Hits();
  let carried: Segment | undefined;
  for (let line = segments[0]?.line ?? 1; line <= (segments.at(-1)?.line ?? 0); line++) {
    const own = byLine.get(line) ?? [];
    const hit = lineVerdict(carried, own);
    if (hit !== undefined) hits.addLine(line, hit);
    carried = own.at(-1) ?? carried;
  }
  return hits;
}

/** As in llvm-cov's own line figures: by the region that reaches into the line, and those that start on it. */
function lineVerdict(carried: Segment | undefined, own: readonly Segment[]): boolean | undefined {
  const starting = own.filter(({ isCounted, startsRegion }) => isCounted && startsRegion);
  const opensSkipped = own[0]?.startsRegion && !own[0].isCounted;
  if (starting.length === 0 && (opensSkipped || !carried?.isCounted)) return undefined;
  return carried?.hit === true || starting.some(({ hit, isGap }) => hit && !isGap);
}
