import { fileURLToPath } from "node:url";
import { run, succeeds } from "./command.js";
import type { Reference, ReferenceFunction } from "./reference.js";

const SCRIPT = fileURLToPath(new URL("radon_scores.py", import.meta.url));

export const radon: Reference = {
  tool: "radon",
  packages: "radon",
  isInstalled: () => succeeds("/usr/bin/python3", ["-c", "import radon"]),
  metric: "cyclomatic",
  languages: ["python"],
  matchBy: "line",
  covers: ({ kind }) => kind === "function",
  async measure(paths) {
    // Debian installs radon for its own Python.
    const output = run("/usr/bin/python3", [SCRIPT], { input: JSON.stringify(paths) });
    return new Map(Object.entries(JSON.parse(output) as Record<string, ReferenceFunction[]>));
  },
};
