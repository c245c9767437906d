#!/usr/bin/env node
import { run } from "./program.js";

// With nothing left to write, freeing the heap piece by piece would only keep the user waiting.
process.on("beforeExit", () => process.exit());
void run(process.argv.slice(2));
