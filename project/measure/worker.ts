import { parentPort } from "node:worker_threads";
import { toPackedJson } from "./packed.js";
import { Runner, type Queue } from "./queue.js";

async function work(runner: Runner): Promise<void> {
  for (let index = runner.take(); index !== undefined; index = runner.take()) {
    const [, key, outcome] = await runner.run(index);
    // JSON crosses threads several times faster than a structured clone of many small objects.
    parentPort!.postMessage([index, key, toPackedJson(outcome)]);
  }
}

parentPort!.once("message", (queue: Queue) => void work(new Runner(queue)));
