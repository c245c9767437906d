// What a turn under `enforce` makes the user and the agent wait, in a large project with a long log.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { CONFIG_PATH } from "../../project/config/load.js";
import { fetchPackage } from "../../test/external/accuracy/fetch.js";
import { committed, git, newFolder, sourcesIn } from "./projects.js";
import { atMost, CHECKOUT, EMPTY_NODE, ensure, median, run, type Row } from "./timing.js";

const ROUNDS = 21;
const LOG = ".complexity-log.md";
const EDITED = "wp-includes/class-wp-walker.php";
/** Git hashes a file at every status until it is older than the index, which a repository in use has left behind. */
const SETTLING_MS = 1100;

const { hooks } = JSON.parse(readFileSync(join(CHECKOUT, "hooks/hooks.json"), "utf8")) as {
  hooks: Record<string, [{ hooks: [{ command: string }] }]>;
};

/** One session, whose hooks are started through the shell as the client starts them. */
class BenchSession {
  constructor(
    private readonly root: string,
    private readonly id: string,
  ) {}

  /** `beside` is an asynchronous hook that the client starts just before, and that competes for the cores. */
  fire(event: string, input: object = {}, beside?: [event: string, input: object]): { ms: number; stdout: string } {
    const { root, id } = this;
    const json = (name: string, fields: object): string =>
      JSON.stringify({ session_id: id, cwd: root, hook_event_name: name, ...fields });
    const command = (name: string): string => hooks[name]![0].hooks[0].command;
    const other = beside && join(newFolder({ input: json(...beside) }), "input");
    const script = beside
      ? `{ ${command(beside[0])}; } < '${other}' > /dev/null 2>&1 & ${command(event)}`
      : command(event);
    const folders = { CLAUDE_PLUGIN_ROOT: CHECKOUT, CLAUDE_PROJECT_DIR: root, CLAUDE_PLUGIN_DATA: `${root}-state` };
    const env = { ...folders, CLAUDE_CODE_SESSION_ID: id };
    return run({ program: "/bin/sh", args: ["-c", script], cwd: root, env, input: json(event, input) });
  }
}

/** A new method that is over three thresholds. Each round's is different, so that the cache cannot answer for it. */
function withNewMethod(text: string, round: number): string {
  const checks = Array.from({ length: 8 }, (_, at) => `if ($cell > ${at + round}) { $total += $cell % ${at + 2}; }`);
  const method = `  private function weigh${round}($rows) {
    $total = 0;
    foreach ($rows as $row) {
      if ($row !== null) {
        foreach ($row as $cell) {
          if ($cell !== 0) {
            ${checks.join("\n            ")}
          }
        }
      }
    }
    return $total;
  }
`;
  return text.replace(/}\s*$/, () => `\n${method}}\n`);
}

async function largeProject(): Promise<string> {
  const wordpress = join(fetchPackage({ source: "apt", package: "wordpress" }), "usr/share/wordpress");
  const root = newFolder({ ...sourcesIn(wordpress, "php"), [CONFIG_PATH]: '{ "feedback": "enforce" }' });
  await pause(SETTLING_MS);
  committed(root);
  const first = new BenchSession(root, "first");
  first.fire("SessionStart");
  do first.fire("Stop");
  while (/incomplete/i.test(readFileSync(join(root, LOG), "utf8").slice(0, 1000)));
  return root;
}

/** A whole turn with one edit, which draws advice, changes the log and is blocked. Gives the times that are waited. */
function playTurn(root: string, round: number): Record<"floor" | "turn" | "advice", number> {
  const session = new BenchSession(root, `round-${round}`);
  const file = join(root, EDITED);
  const originalFile = readFileSync(file, "utf8");
  session.fire("SessionStart");
  const floor = run(EMPTY_NODE).ms + run({ program: "git", args: ["status"], cwd: root }).ms;
  const prompt = session.fire("UserPromptSubmit", { prompt: "go" });
  writeFileSync(file, withNewMethod(originalFile, round));
  const call = { tool_name: "Edit", tool_use_id: "edit", tool_input: { file_path: file } };
  const recording: [string, object] = ["PostToolUse", { ...call, tool_response: { originalFile } }];
  const advice = session.fire("PostToolBatch", { tool_calls: [call] }, recording);
  const stop = session.fire("Stop");
  const name = `weigh${round}`;
  ensure(advice.stdout.includes(name), "the advice");
  ensure(
    stop.stdout.includes('"block"') && readFileSync(join(root, LOG), "utf8").includes(name),
    "the block and the log",
  );
  git(root, ["checkout", EDITED]);
  session.fire("Stop", { stop_hook_active: true });
  session.fire("SessionEnd");
  return { floor, turn: prompt.ms + stop.ms, advice: advice.ms };
}

export async function waitingRows(): Promise<Row[]> {
  const root = await largeProject();
  // The first round only warms up.
  const rounds = Array.from({ length: ROUNDS + 1 }, (_, round) => playTurn(root, round)).slice(1);
  ensure(!existsSync(join(`${root}-state`, "errors.log")), "the hooks");
  const typical = (part: "floor" | "turn" | "advice"): number => median(rounds.map((times) => times[part]));
  const against = "against an empty Node plus `git status`";
  return [
    atMost(
      `the prompt hook plus Stop after one edited file, under \`enforce\`, ${against}`,
      typical("turn"),
      typical("floor"),
      5,
    ),
    atMost(`the wait for advice after one edit, ${against}`, typical("advice"), typical("floor"), 4),
  ];
}
