import { parentPort } from "node:worker_threads";
import { jsonOf } from "./json-of.js";
import { runJob, takeJob, type Queue } from "./queue.js";

async function work(queue: Queue): Promise<void> {
  for (let index = takeJob(queue); index !== undefined; index = takeJob(queue)) {
    // JSON crosses threads several times faster than a structured clone of many small objects.
    parentPort!.postMessage([index, jsonOf(await runJob(queue, index))]);
  }
}

parentPort!.once("message", (queue: Queue) => void work(queue));
