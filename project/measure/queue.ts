import { measureFile, type FileOptions, type Job, type Outcome } from "./measure-file.js";

/** What the threads of one run share. Each takes the next job by raising the counter. */
export interface Queue {
  root: string;
  jobs: readonly Job[];
  options: FileOptions;
  /** No job is begun after this `Date.now()` time. */
  deadline: number;
  next: Int32Array;
}

/** The index of the next job, or `undefined` when there is none or the time is up. */
export function takeJob({ jobs, deadline, next }: Queue): number | undefined {
  if (Date.now() > deadline) return undefined;
  const index = Atomics.add(next, 0, 1);
  return index < jobs.length ? index : undefined;
}

/** A fault of ours on one file must not cost the others their results. */
export async function runJob({ root, jobs, options }: Queue, index: number, onMiss?: () => void): Promise<Outcome> {
  try {
    return await measureFile(root, jobs[index]!, options, onMiss);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return { skipped: `internal error: ${cause}`, transient: true };
  }
}
