import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { loadWorkerThreads } from "../lazy-modules.cjs";
import { isEngineExtended } from "./engine-id.js";
import type { Outcome } from "./measure-file.js";
import { fromPackedJson } from "./packed.js";
import type { Queue } from "./queue.js";

/** Set by the build. Unbundled source has no worker script, and runs on one thread. */
declare const BUNDLE_DIRECTORY: string | undefined;

/** Each thread holds its own grammars and trees. */
const MAX_THREADS = 4;

/** The worker threads of one batch. */
export class WorkerPool {
  private readonly workers = new Set<Worker>();

  get size(): number {
    return this.workers.size;
  }

  /** Starts up to `wanted` threads, which take jobs from the queue until it is empty. */
  start(wanted: number, queue: Queue, onDone: (index: number, outcome: Outcome) => void, onExit: () => void): void {
    if (typeof BUNDLE_DIRECTORY !== "string" || isEngineExtended()) return;
    while (this.size < Math.min(wanted, availableParallelism() - 1, MAX_THREADS - 1)) {
      const options = { workerData: queue, execArgv: [], trackUnmanagedFds: false };
      const worker = new (loadWorkerThreads().Worker)(join(BUNDLE_DIRECTORY, "worker.cjs"), options);
      this.workers.add(worker);
      worker
        .on("message", ([index, json]: [number, string]) => onDone(index, fromPackedJson(json)))
        // The main thread does the job of a worker that crashed.
        .on("error", () => {})
        .on("exit", () => {
          this.workers.delete(worker);
          onExit();
        });
    }
  }

  dismiss(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
