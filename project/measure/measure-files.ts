import { statSync } from "node:fs";
import { join } from "node:path";
import { expectMuchCode } from "../../analyzers/parser/v8-flags.js";
import { WorkerPool } from "./worker-pool.js";
import type { FileOptions, Job, Outcome } from "./measure-file.js";
import { runJob, takeJob, type Queue } from "./queue.js";

export interface BatchOptions extends FileOptions {
  /** A `Date.now()` time. With one, jobs are begun in the order given, and those not reached have no outcome. */
  deadline?: number | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
  /** For each file that a fault of ours, or of the machine, kept from being measured. */
  onInternalError?: ((path: string, reason: string) => void) | undefined;
}

/** A thread takes about as long to start as this much code takes to measure. */
const BYTES_PER_THREAD = 300_000;
const LARGE_BATCH_BYTES = 2_000_000;
const YIELD_EVERY_MS = 25;

/** The outcomes, in the order of the jobs. Large batches are shared with worker threads. */
export async function measureFiles(
  root: string,
  jobs: readonly Job[],
  options: BatchOptions = {},
): Promise<(Outcome | undefined)[]> {
  const { deadline = Infinity, detail, cache, timeoutMs } = options;
  const order = jobs.map((job, index) => ({ job, index, size: deadline === Infinity ? sizeOf(root, job) : undefined }));
  // Largest first, so that the threads finish together.
  order.sort((a, b) => (b.size ?? 0) - (a.size ?? 0));
  const next = new Int32Array(new SharedArrayBuffer(4));
  const queue: Queue = {
    root,
    jobs: order.map(({ job }) => job),
    options: { detail, cache, timeoutMs },
    deadline,
    next,
  };
  const bytesFrom = (first: number): number =>
    order.slice(first).reduce((sum, { job, size }) => sum + (size ?? sizeOf(root, job)), 0);
  const done = await new Batch(queue, bytesFrom, options.onProgress).run();
  const outcomes: (Outcome | undefined)[] = jobs.map(() => undefined);
  for (const [position, outcome] of done) outcomes[order[position]!.index] = outcome;
  outcomes.forEach((outcome, at) => tellOfInternalError(jobs[at]!.path, outcome, options));
  return outcomes;
}

export function tellOfInternalError(path: string, outcome: object | undefined, options: BatchOptions): void {
  const reason = outcome && "skipped" in outcome ? String(outcome.skipped) : "";
  if (reason.startsWith("internal error: ")) options.onInternalError?.(path, reason);
}

function sizeOf(root: string, { path, text }: Job): number {
  try {
    return text?.length ?? statSync(join(root, path)).size;
  } catch {
    return 0;
  }
}

/** The main thread's part in a batch: it takes jobs like any worker, and collects the outcomes of all. */
class Batch {
  private readonly done = new Map<number, Outcome>();
  private readonly pool = new WorkerPool();
  private hasMissed = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly queue: Queue,
    private readonly bytesFrom: (index: number) => number,
    private readonly onProgress: BatchOptions["onProgress"],
  ) {}

  /** The outcomes, by their jobs' places in the queue. */
  async run(): Promise<Map<number, Outcome>> {
    try {
      await this.work();
      await this.awaitWorkers();
      return this.done;
    } finally {
      this.pool.dismiss();
    }
  }

  private async work(): Promise<void> {
    let yielded = Date.now();
    for (let index = takeJob(this.queue); index !== undefined; index = takeJob(this.queue)) {
      const next = index + 1;
      this.report(index, await runJob(this.queue, index, () => this.startWorkers(next)));
      if (Date.now() - yielded < YIELD_EVERY_MS) continue;
      await new Promise(setImmediate);
      yielded = Date.now();
    }
  }

  private async awaitWorkers(): Promise<void> {
    const { next, jobs, deadline } = this.queue;
    // Closes the queue, also for a worker that is only now starting.
    const taken = Math.min(Atomics.exchange(next, 0, jobs.length), jobs.length);
    while (this.done.size < taken && this.pool.size > 0) await new Promise<void>((wake) => (this.wake = wake));
    // What a crashed worker had taken.
    for (let index = 0; index < taken && Date.now() <= deadline; index++) {
      if (!this.done.has(index)) this.report(index, await runJob(this.queue, index));
    }
  }

  /** Called whenever the cache misses, so that a scan which it answers starts no thread. */
  private startWorkers(firstIndex: number): void {
    if (this.hasMissed) return;
    this.hasMissed = true;
    const bytes = this.bytesFrom(firstIndex);
    if (bytes >= LARGE_BATCH_BYTES) expectMuchCode();
    const wanted = Math.floor(bytes / BYTES_PER_THREAD);
    this.pool.start(wanted, this.queue, this.report.bind(this), () => this.wake?.());
  }

  private report(index: number, outcome: Outcome): void {
    this.done.set(index, outcome);
    this.onProgress?.(this.done.size, this.queue.jobs.length);
    this.wake?.();
  }
}
