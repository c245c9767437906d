// `npx tsx test/released/record.ts PACKAGE FIXTURE` records the built release in the folder PACKAGE: its surface, and
// the config, log and baseline that it writes for the code in FIXTURE/project. A recording is never changed afterwards.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { writeSampleProject } from "./sample-project.js";
import { PARTS, shortened } from "./surface.js";

const [packageFolder, fixture] = process.argv.slice(2).map((path) => resolve(path)) as [string, string];
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "complexity-release-")));
const env = { PATH: process.env["PATH"], HOME: scratch, CLAUDE_PLUGIN_DATA: join(scratch, "state") };

const project = mkdtempSync(join(scratch, "sample-"));
writeSampleProject(project);
const surface = {};
for (const [part, read] of Object.entries(PARTS))
  surface[part] = shortened(await read({ packageFolder, project, env }));
writeFileSync(join(fixture, "surface.json"), `${JSON.stringify(surface, null, 1)}\n`, { flag: "wx" });

const cwd = join(scratch, "project");
cpSync(join(fixture, "project"), cwd, { recursive: true });
const launch = (script: string, input: object, ...args: string[]) =>
  execFileSync(process.execPath, [join(packageFolder, "hooks/launch.cjs"), script, ...args], {
    cwd,
    env,
    input: JSON.stringify({ session_id: "recorded", cwd, ...input }),
  });
// The session writes one of the files, so that the log has marks.
rmSync(join(cwd, "src/stock.py"));
launch("init-config", { hook_event_name: "SessionStart" });
launch("begin-turn", { hook_event_name: "UserPromptSubmit" });
cpSync(join(fixture, "project"), cwd, { recursive: true });
launch("finalize-session", { hook_event_name: "Stop" });
launch("cli", {}, "baseline");
cpSync(cwd, join(fixture, "project"), { recursive: true });
rmSync(scratch, { recursive: true });
