import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { hasAddedLanguages } from "../../analyzers/registry.js";
import { loadWorkerThreads } from "../lazy-modules.cjs";
import { fromPackedJson } from "./packed.js";
import type { Queue, Report } from "./queue.js";

/** Set by the build. Unbundled source has no worker script, and runs on one thread. */
declare const BUNDLE_DIRECTORY: string | undefined;

/** Each thread holds its own grammars and trees. */
const MAX_THREADS = 4;

/** The worker threads of one batch. They can be started before its jobs are known. */
export class WorkerPool {
  private readonly workers = new Set<Worker>();

  get size(): number {
    return this.workers.size;
  }

  growTo(wanted: number): void {
    if (typeof BUNDLE_DIRECTORY !== "string" || hasAddedLanguages()) return;
    while (this.size < Math.min(wanted, availableParallelism() - 1, MAX_THREADS - 1)) {
      const worker = new (loadWorkerThreads().Worker)(join(BUNDLE_DIRECTORY, "worker.cjs"), {
        execArgv: [],
        trackUnmanagedFds: false,
      });
      worker.on("error", () => {}).on("exit", () => this.workers.delete(worker));
      this.workers.add(worker);
    }
  }

  setToWork(queue: Queue, onReport: (report: Report) => void, onExit: () => void): void {
    for (const worker of this.workers) {
      worker
        .on("message", ([index, key, json]: [number, string, string]) => onReport([index, key, fromPackedJson(json)]))
        .on("exit", onExit);
      worker.postMessage(queue);
    }
  }

  dismiss(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
