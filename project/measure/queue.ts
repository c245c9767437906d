import { BatchCache } from "./batch-cache.js";
import { measureFile, type FileOptions, type Job, type Outcome } from "./measure-file.js";

/** What the threads of one run share. Each takes the next job by raising the counter. */
export interface Queue {
  root: string;
  jobs: readonly Job[];
  options: FileOptions;
  isRecorded: boolean;
  /** No job is begun after this `Date.now()` time. */
  deadline: number;
  next: Int32Array;
}

/** The key is that of the job's text in the cache, or empty. */
export type Report = [index: number, key: string, outcome: Outcome];

/** One thread's part in a run. */
export class Runner {
  private readonly cache: BatchCache;

  constructor(private readonly queue: Queue) {
    this.cache = new BatchCache(queue.isRecorded);
  }

  take(): number | undefined {
    const { jobs, deadline, next } = this.queue;
    if (Date.now() > deadline) return undefined;
    const index = Atomics.add(next, 0, 1);
    return index < jobs.length ? index : undefined;
  }

  /** A fault of ours on one file must not cost the others their results. */
  async run(index: number, onMiss?: () => void): Promise<Report> {
    const { queue, cache } = this;
    cache.lastKey = "";
    try {
      const outcome = await measureFile(queue.root, queue.jobs[index]!, queue.options, { cache, onMiss });
      return [index, cache.lastKey, outcome];
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      return [index, "", { skipped: `internal error: ${cause}`, transient: true }];
    }
  }
}
