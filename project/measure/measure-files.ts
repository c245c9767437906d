import { statSync } from "node:fs";
import { join } from "node:path";
import { WorkerPool } from "./worker-pool.js";
import type { FileOptions, Job, Outcome } from "./measure-file.js";
import { Runner, type Queue, type Report } from "./queue.js";

export interface BatchOptions extends FileOptions {
  /** A `Date.now()` time. With one, jobs are begun in the order given, and those not reached have no outcome. */
  deadline?: number | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** For a caller that keeps a record of the batch. */
interface Recording {
  /** Threads that it has started already. */
  pool?: WorkerPool;
  /** The record stands in for the cache's own entries. */
  isRecorded?: boolean;
  /** For each job as it is done. */
  onReport?: (report: Report) => void;
}

/** A thread takes about as long to start as this much code takes to measure. */
const BYTES_PER_THREAD = 300_000;
const YIELD_EVERY_MS = 25;

/** The outcomes, in the order of the jobs. Large batches are shared with worker threads. */
export async function measureFiles(
  root: string,
  jobs: readonly Job[],
  options: BatchOptions = {},
  { pool = new WorkerPool(), isRecorded = false, onReport }: Recording = {},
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
    isRecorded,
    deadline,
    next,
  };
  const bytesFrom = (first: number): number =>
    order.slice(first).reduce((sum, { job, size }) => sum + (size ?? sizeOf(root, job)), 0);
  const outcomes: (Outcome | undefined)[] = jobs.map(() => undefined);
  const take = ([position, key, outcome]: Report): void => {
    const { index } = order[position]!;
    outcomes[index] = outcome;
    onReport?.([index, key, outcome]);
  };
  await new Batch(queue, pool, bytesFrom, { ...options, onReport: take }).run().finally(() => pool.dismiss());
  return outcomes;
}

function sizeOf(root: string, { path, text, plainSize }: Job): number {
  try {
    return plainSize ?? text?.length ?? statSync(join(root, path)).size;
  } catch {
    return 0;
  }
}

class Batch {
  private readonly done = new Set<number>();
  private readonly runner: Runner;
  private hasStartedWorkers = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly queue: Queue,
    private readonly pool: WorkerPool,
    private readonly bytesFrom: (index: number) => number,
    private readonly listeners: BatchOptions & Recording,
  ) {
    this.runner = new Runner(queue);
  }

  async run(): Promise<void> {
    await this.work();
    // Closes the queue, also for a worker that is only now starting.
    const taken = Math.min(Atomics.exchange(this.queue.next, 0, this.queue.jobs.length), this.queue.jobs.length);
    while (this.done.size < taken && this.pool.size > 0) await new Promise<void>((wake) => (this.wake = wake));
    // What a crashed worker had taken.
    for (let index = 0; index < taken && Date.now() <= this.queue.deadline; index++) {
      if (!this.done.has(index)) this.report(await this.runner.run(index));
    }
  }

  private async work(): Promise<void> {
    let yielded = Date.now();
    for (let index = this.runner.take(); index !== undefined; index = this.runner.take()) {
      const first = index;
      this.report(await this.runner.run(index, () => this.startWorkers(first)));
      if (Date.now() - yielded < YIELD_EVERY_MS) continue;
      await new Promise(setImmediate);
      yielded = Date.now();
    }
  }

  /** Called when the cache first misses, so that a scan which it answers starts no thread. */
  private startWorkers(index: number): void {
    if (this.hasStartedWorkers) return;
    this.hasStartedWorkers = true;
    this.pool.growTo(Math.floor(this.bytesFrom(index + 1) / BYTES_PER_THREAD));
    this.pool.setToWork(
      this.queue,
      (report) => this.report(report),
      () => this.wake?.(),
    );
  }

  private report(report: Report): void {
    this.done.add(report[0]);
    this.listeners.onReport?.(report);
    this.listeners.onProgress?.(this.done.size, this.queue.jobs.length);
    this.wake?.();
  }
}
