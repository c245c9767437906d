import { execFileSync } from "node:child_process";
import { addFiles } from "../project/files/temporary-folder.js";

/** Nested, so that its findings are warnings under every verdict. Each step adds one decision. */
export function tangled(name: string, steps: number, comment = "") {
  const inner = Array.from({ length: steps }, (_, at) => `          if (${name}Cell.v${at} > limit) total += ${at};\n`);
  return `${comment}export function ${name}(rows, limit) {
  let total = 0;
  for (const row of rows) {
    if (row.isOpen && row.cells) {
      for (const ${name}Cell of row.cells) {
        if (${name}Cell.isSet || limit < 0) {
${inner.join("")}        }
      }
    }
  }
  return total;
}
`;
}

const NOTEBOOK = JSON.stringify({
  nbformat: 4,
  metadata: { language_info: { name: "python" } },
  cells: [{ cell_type: "code", source: ["def wide(a, b, c, d, e, f, g, h):\n", "    return a\n"] }],
});
const HITS = Array.from({ length: 20 }, (_, at) => `DA:${at + 1},${at < 4 ? 1 : 0}\n`).join("");

/**
 * Fills `root` with a repository that gives every list in every answer an entry: history, clones, coverage, a file that
 * does not parse, and uncommitted findings of each kind of change.
 */
export function writeSampleProject(root: string) {
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd: root });
  git("init", "--quiet");
  addFiles(root, { "fixed.js": tangled("fixed", 6), "hidden.js": tangled("hidden", 7), "cells.ipynb": NOTEBOOK });
  addFiles(root, { "broken.js": `${tangled("broken", 9)}function ( {{ ]\n`, "same.js": tangled("same", 8) });
  for (let steps = 6; steps < 12; steps++) {
    addFiles(root, { "src/worse.js": tangled("worse", steps), "src/better.js": tangled("better", steps + 9) });
    git("add", "-A");
    git("commit", "--quiet", "--no-gpg-sign", "-m", "change");
  }
  addFiles(root, {
    "src/worse.js": tangled("worse", 16),
    "src/better.js": tangled("better", 13),
    "src/copy.js": tangled("copy", 8),
    "fixed.js": "export function fixed() {}\n",
    "hidden.js": tangled("hidden", 7, "// complexity-monitor: ignore\n"),
    "broken.js": `${tangled("broken", 10)}function ( {{ ]\n`,
    "binary.js": Buffer.alloc(64),
  });
  addFiles(root, { "lcov.info": `SF:src/worse.js\n${HITS}end_of_record\nSF:gone.js\nDA:1,1\nend_of_record\n` });
}
