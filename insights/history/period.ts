import { UserError } from "../../project/user-error.js";

export interface PeriodOptions {
  /** Commits from this moment on: `2024-03-01`, `2024-03-01T12:00+01:00`, `6 months ago`, `90d`. */
  after?: string | undefined;
  /** Commits up to, but not at, this moment. */
  before?: string | undefined;
}

/** `Date.now()` times. */
export interface Period {
  after: number | undefined;
  before: number | undefined;
}

export const DAY_MS = 86_400_000;

const ABSOLUTE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(Z|[+-]\d\d:?\d\d)?)?)?)?$/i;
/** A bare `m` is left out: it could be minutes or months. */
const RELATIVE = /^(\d{1,5})[ .]?(h|d|w|mo|y|(?:hour|day|week|month|year)s?)(?:[ .]ago)?$/;
const UNIT_MS: Record<string, number> = { h: DAY_MS / 24, d: DAY_MS, w: 7 * DAY_MS };

/** Git takes any text for a date, and reads what it does not understand as "now". So it only gets our timestamps. */
export function parsePeriod(options: PeriodOptions, now: number): Period {
  const after = parseMoment("after", options.after, now);
  const before = parseMoment("before", options.before, now);
  if (after !== undefined && before !== undefined && after >= before) {
    throw new UserError(`no commit is after ${options.after} and before ${options.before}`, "swap the two dates");
  }
  return { after, before };
}

function parseMoment(name: string, text: string | undefined, now: number): number | undefined {
  if (text === undefined) return undefined;
  const time = absolute(text.trim()) ?? relative(text.trim().toLowerCase(), now);
  if (time !== undefined && !Number.isNaN(time)) return time;
  throw new UserError(
    `cannot read ${JSON.stringify(text)} as the "${name}" date`,
    'write 2024-03-01 or "6 months ago"',
  );
}

function absolute(text: string): number | undefined {
  const match = ABSOLUTE.exec(text);
  if (!match) return undefined;
  const [, year, month = "01", day = "01", minute = "00:00", second = ":00", zone = "Z"] = match;
  const date = `${year}-${month}-${day}`;
  // Date.parse rolls 30 February over into March.
  if (new Date(date).getUTCDate() !== Number(day)) return undefined;
  return Date.parse(`${date}T${minute}${second}${zone.toUpperCase().replace(/(\d\d):?(\d\d)/, "$1:$2")}`);
}

function relative(text: string, now: number): number | undefined {
  const match = RELATIVE.exec(text === "yesterday" ? "1d" : text);
  if (!match) return undefined;
  const count = Number(match[1]);
  const unit = match[2]![0]!;
  if (unit in UNIT_MS) return now - count * UNIT_MS[unit]!;
  const date = new Date(now);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() - count * (unit === "y" ? 12 : 1));
  // A month before 31 March is the last of February.
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime();
}
