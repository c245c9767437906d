import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { extname, join } from "node:path";
import { measureText } from "../../analyzers/measure.js";
import { isSkipped } from "../../analyzers/measurement.js";
import { defaultConfig } from "../../project/config/schema.js";
import { judgeFile } from "../../findings/judge.js";
import { namesIn } from "../../project/state/home.js";
import { listCorpora } from "../../test/external/accuracy/corpus.js";
import { fetchPackage } from "../../test/external/accuracy/fetch.js";
import { committed, copies, emptyFolder, git, newFolder, realJavaScript, sourcesIn } from "./projects.js";
import {
  atMost,
  CHECKOUT,
  EMPTY_NODE,
  ensure,
  memory,
  peakMemory,
  race,
  run,
  type Contender,
  type Row,
} from "./timing.js";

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

function editHook(root: string, path: string, isMeasured: boolean): Contender {
  const file = join(root, path);
  const input = { tool_input: { file_path: file }, tool_response: { originalFile: `\n${readFileSync(file, "utf8")}` } };
  const contender = hook(
    "check-complexity",
    root,
    input,
    (home) => namesIn(join(home, "cache")).length === Number(isMeasured),
  );
  return { ...contender, prepare: () => emptyFolder(join(`${root}-state`, "cache")) };
}

function startHook(root: string): Contender {
  return hook("init-config", root, { source: "startup" }, (home) => namesIn(join(home, "projects")).length === 1);
}

/** Of each language's first corpus, the file nearest to 500 lines. */
function fileOfEachLanguage(): [language: string, path: string, text: string][] {
  const first = new Map(
    listCorpora()
      .toReversed()
      .map((corpus) => [corpus.language, corpus]),
  );
  return [...first].flatMap(([language, corpus]): [string, string, string][] => {
    const files = Object.entries(sourcesIn(join(fetchPackage(corpus), corpus.include ?? ""), language));
    const distance = ([, text]: [string, string]): number => Math.abs(text.split("\n").length - 500);
    const [nearest] = files.sort((a, b) => distance(a) - distance(b));
    return nearest ? [[language, `src/${language}${extname(nearest[0])}`, nearest[1]]] : [];
  });
}

export function editRows(): Row[] {
  const samples = fileOfEachLanguage();
  const root = committed(newFolder(Object.fromEntries(samples.map(([, path, text]) => [path, text]))));
  run(startHook(root));
  const edits = Object.fromEntries(samples.map(([language, path]) => [language, editHook(root, path, true)]));
  const ms = race<string>(25, { empty: EMPTY_NODE, ...edits });
  const slowestFirst = Object.keys(edits).sort((a, b) => ms[b]! - ms[a]!);
  return [
    ...slowestFirst.map((language) =>
      atMost(`PostToolUse, 500 lines of ${language}, against an empty Node`, ms[language]!, ms["empty"]!, 2.5),
    ),
    memory(
      "PostToolUse, the highest peak memory of any language",
      Math.max(...Object.values(edits).map(peakMemory)),
      100,
    ),
  ];
}

export function idleRows(): Row[] {
  const root = newFolder({
    ...copies(Object.entries(realJavaScript()), 30, "src/"),
    "README.md": "",
    "dist/built.js": "",
  });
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
    start: { ...startHook(root), prepare: () => emptyFolder(sessions()) },
    prompt: {
      ...hook("begin-turn", root, {}, () => namesIn(sessions()).length === 1),
      prepare: () => emptyFolder(sessions()),
    },
    prose: editHook(root, "README.md", false),
    excluded: editHook(root, "dist/built.js", false),
  });
  return [
    atMost("SessionStart, small clean repository, against an empty Node", ms.start, ms.empty, 1.5),
    atMost("UserPromptSubmit, the same", ms.prompt, ms.empty, 1.5),
    atMost("PostToolUse on a file that is not code", ms.prose, ms.empty, 1.5),
    atMost("PostToolUse on code in an excluded folder", ms.excluded, ms.empty, 1.5),
  ];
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
