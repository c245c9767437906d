// `npm start`: plays an agent's turn on a copy of the sample project, with the real hook scripts, and prints
// the advice and the log.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CONFIG_PATH } from "../project/config/load.js";

const LAUNCHER = fileURLToPath(new URL("../hooks/launch.cjs", import.meta.url));
const SAMPLE = fileURLToPath(new URL("../fixtures/sample-project", import.meta.url));
const EDITED = "src/shipping.ts";
const ANCHOR = "  if (parcel.express) cents *= 2;\n";
const ADDED = `  // Customs fee.
  let customsCents = 0;
  if (parcel.country === "GB" && parcel.totalCents > 13500) {
    customsCents = parcel.express ? 1200 : 800;
  }
  cents += customsCents;
`;

const scratch = mkdtempSync(join(tmpdir(), "complexity-monitor-demo-"));
const project = join(scratch, "bookshop");

function runHook(event: string, script: string, what: string, input: object = {}): string {
  console.error(`${event.padEnd(14)}${script.padEnd(18)}${what}`);
  return execFileSync(process.execPath, [LAUNCHER, script], {
    cwd: project,
    encoding: "utf8",
    env: {
      ...process.env,
      CLAUDE_PROJECT_DIR: project,
      CLAUDE_PLUGIN_DATA: join(scratch, "state"),
      COMPLEXITY_LOG_DIR: project,
    },
    input: JSON.stringify({ session_id: "demo", cwd: project, hook_event_name: event, ...input }),
  });
}

try {
  cpSync(SAMPLE, project, { recursive: true });
  mkdirSync(dirname(join(project, CONFIG_PATH)), { recursive: true });
  writeFileSync(join(project, CONFIG_PATH), JSON.stringify({ feedback: "advise" }));
  runHook("SessionStart", "init-config", "in a copy of fixtures/sample-project", { source: "startup" });
  const path = join(project, EDITED);
  const originalFile = readFileSync(path, "utf8");
  writeFileSync(path, originalFile.replace(ANCHOR, ADDED + ANCHOR));
  const answer = runHook("PostToolUse", "check-complexity", `the agent adds a customs fee to ${EDITED}`, {
    tool_name: "Edit",
    tool_input: { file_path: path },
    tool_response: { originalFile },
  });
  const { hookSpecificOutput } = JSON.parse(answer) as { hookSpecificOutput: { additionalContext: string } };
  console.log(`\n${hookSpecificOutput.additionalContext}\n`);
  runHook("Stop", "finalize-session", "writes .complexity-log.md:\n");
  process.stdout.write(readFileSync(join(project, ".complexity-log.md"), "utf8"));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
