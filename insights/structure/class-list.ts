import type { ClassMeasurement } from "../../analyzers/structure/file-structure.js";
import type { MeasuredFile } from "../../findings/summary.js";

export const CLASS_METRICS = ["methods", "cyclomatic", "cognitive", "cbo", "lcom4"] as const;

export type ClassMetric = (typeof CLASS_METRICS)[number];
/** One that is left out or `null` is off. */
export type ClassLimits = Partial<Record<ClassMetric, number | null | undefined>>;

export interface ListedClass extends ClassMeasurement {
  path: string;
  /** The thresholds that it is above. */
  over?: Partial<Record<ClassMetric, number>>;
}

/** The files need the detail `structure`. Classes above a threshold come first, and then the worst by `sort`. */
export function listClasses(
  files: readonly MeasuredFile[],
  sort: ClassMetric | "path" | "name",
  limits: ClassLimits,
  isTest: (path: string) => boolean,
): ListedClass[] {
  const classes = files.flatMap(({ path, structure, ignoreFile }) =>
    (structure?.classes ?? []).map((each): ListedClass => {
      // The methods of a test class are meant to be independent of each other.
      const judged = CLASS_METRICS.filter((metric) => !ignoreFile && !(metric === "lcom4" && isTest(path)));
      const exceeded = judged.filter((metric) => each[metric] > (limits[metric] ?? Infinity));
      const over = Object.fromEntries(exceeded.map((metric) => [metric, limits[metric]]));
      return { path, ...each, ...(exceeded.length > 0 && { over }) };
    }),
  );
  const compare = (a: ListedClass, b: ListedClass): number => {
    if (sort !== "path" && sort !== "name") return b[sort] - a[sort];
    return Number(a[sort] > b[sort]) - Number(a[sort] < b[sort]);
  };
  return classes.sort((a, b) => Number(!a.over) - Number(!b.over) || compare(a, b));
}
