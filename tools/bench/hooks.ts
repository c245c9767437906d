import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { measureText } from "../../analyzers/measure.js";
import { isSkipped } from "../../analyzers/measurement.js";
import { defaultConfig } from "../../project/config/schema.js";
import { judgeFile } from "../../findings/judge.js";
import { namesIn } from "../../project/state/home.js";
import { committed, copies, emptyFolder, git, newFolder, realJavaScript } from "./projects.js";
import { atMost, CHECKOUT, EMPTY_NODE, ensure, race, run, type Contender, type Row } from "./timing.js";

const LOG = ".complexity-log.md";

/** `done` says whether the run left what it should. */
function hook(script: string, root: string, input: object, done: (home: string) => boolean): Contender {
  const home = `${root}-state`;
  return {
    args: [join(CHECKOUT, "hooks/launch.cjs"), script],
    cwd: root,
    env: { CLAUDE_PROJECT_DIR: root, CLAUDE_PLUGIN_DATA: home },
    input: JSON.stringify({ session_id: "bench", cwd: root, ...input }),
    check: (stdout) => ensure(stdout === "" && !existsSync(join(home, "errors.log")) && done(home), script),
  };
}

function startHook(root: string): Contender {
  return hook("init-config", root, { source: "startup" }, (home) => namesIn(join(home, "projects")).length === 1);
}

export function idleRows(): Row[] {
  const root = newFolder(copies(Object.entries(realJavaScript()), 30, "src/"));
  run(startHook(root));
  // Git reads a file again at every status if it is no older than the index, as none is in a repository in use.
  const earlier = new Date(Date.now() - 60_000);
  for (const path of readdirSync(root, { recursive: true, encoding: "utf8" })) {
    utimesSync(join(root, path), earlier, earlier);
  }
  committed(root);
  const sessions = (): string =>
    join(`${root}-state`, "projects", namesIn(join(`${root}-state`, "projects"))[0]!, "sessions");
  const ms = race(81, {
    empty: EMPTY_NODE,
    prompt: {
      ...hook("begin-turn", root, {}, () => namesIn(sessions()).length === 1),
      prepare: () => emptyFolder(sessions()),
    },
  });
  return [atMost("UserPromptSubmit, small clean repository, against an empty Node", ms.prompt, ms.empty, 1.5)];
}

/** Real files, the smallest of them repeated: 9,000 that are clean and 1,000 with findings. */
async function largeProject(): Promise<string> {
  const [clean, complex]: [string, string][][] = [[], []];
  for (const [path, text] of Object.entries(realJavaScript()).filter(([, source]) => source.length < 8000)) {
    const file = await measureText(text, path);
    if (!isSkipped(file))
      (judgeFile(path, file, defaultConfig()).findings.length > 0 ? complex : clean)!.push([path, text]);
  }
  return committed(newFolder({ ...copies(clean!, 9000, "clean/"), ...copies(complex!, 1000, "complex/") }));
}

export async function stopRows(): Promise<Row[]> {
  const root = await largeProject();
  const stop = hook("finalize-session", root, { hook_event_name: "Stop" }, () => true);
  run(startHook(root));
  do run(stop);
  while (/incomplete/i.test(readFileSync(join(root, LOG), "utf8").slice(0, 1000)));
  ensure(readFileSync(join(root, LOG), "utf8").match(/^### /gm)?.length === 1000, "1,000 files in the log");
  git(root, ["status"]);
  const written = statSync(join(root, LOG)).mtimeMs;
  const unchanged = hook(
    "finalize-session",
    root,
    { hook_event_name: "Stop" },
    () => statSync(join(root, LOG)).mtimeMs === written,
  );
  // A run that loaded a grammar would log an error, and so fail its check.
  const noGrammar = join(newFolder({ "no-grammar.cjs": "delete globalThis.WebAssembly.Module;" }), "no-grammar.cjs");
  unchanged.check(run({ ...unchanged, args: ["--require", noGrammar, ...unchanged.args] }).stdout);
  const ms = race(21, { empty: EMPTY_NODE, stop: unchanged });
  return [
    atMost("Stop with nothing changed, 10,000 files, 1,000 in the log, against an empty Node", ms.stop, ms.empty, 4),
  ];
}
