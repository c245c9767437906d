import { parentPort, workerData } from "node:worker_threads";
import { toPackedJson } from "./packed.js";
import { runJob, takeJob, type Queue } from "./queue.js";

async function work(queue: Queue): Promise<void> {
  for (let index = takeJob(queue); index !== undefined; index = takeJob(queue)) {
    // JSON crosses threads several times faster than a structured clone of many small objects.
    parentPort!.postMessage([index, toPackedJson(await runJob(queue, index))]);
  }
}

void work(workerData as Queue);
