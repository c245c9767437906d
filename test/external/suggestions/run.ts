// Judges the suggestions on real code. Usage: npm run suggestions [-- PART…]. docs/evidence.md has the method.
import { compareWithAuthors } from "./authors.js";
import { fitWeights } from "./fit.js";
import { judgeGo } from "./judge-go.js";
import { judgeJava } from "./judge-java.js";
import { judgePython } from "./judge-python.js";
import { judgeTypeScript } from "./judge-typescript.js";
import { FRESH, HELD_OUT, TUNING } from "./packages.js";
import { countPlans } from "./plans.js";
import { printSample } from "./sample.js";

const PARTS = new Map([
  ["authors", () => compareWithAuthors(HELD_OUT)],
  ["plans", () => countPlans(HELD_OUT)],
  ["typescript", judgeTypeScript],
  ["go", judgeGo],
  ["python", judgePython],
  ["java", judgeJava],
  ["fit", fitWeights],
  ["tuning", () => compareWithAuthors(TUNING)],
  ["sample", () => printSample(FRESH, 4)],
]);

const ON_REQUEST = new Set(["fit", "tuning", "sample"]);

const asked = process.argv.slice(2);
const unknown = asked.find((part) => !PARTS.has(part));
if (unknown) {
  console.error(`unknown part '${unknown}'; choose from ${[...PARTS.keys()].join(", ")}`);
  process.exit(2);
}
for (const part of asked.length > 0 ? asked : [...PARTS.keys()].filter((each) => !ON_REQUEST.has(each))) {
  console.log(`\n## ${part}`);
  await PARTS.get(part)!();
}
