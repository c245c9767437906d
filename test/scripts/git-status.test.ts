import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy } from "../cli/run-cli.js";
import { addFiles, commitAll, folderWith, isWindows, runGit } from "../project/files/temporary-folder.js";
import { Agent, CONFIG, configFile, LOG } from "./agent.js";

const CODE = { "a.js": branchy("a", 12) };
const EXCLUDE = ".git/info/exclude";

function status(cwd: string) {
  const output = execFileSync("git", ["status", "--porcelain", "-uall", "-z"], { cwd, encoding: "utf8" });
  return output.split("\0").filter(Boolean);
}

test("the log and an unedited config are hidden, an edited config shows, and hideFromGit takes it all back", () => {
  const root = commitAll(folderWith(CODE));
  const own = Buffer.from("# caf\xe9\r\n*.swp\r\n", "latin1");
  addFiles(root, { [EXCLUDE]: own });
  const agent = new Agent(root);
  agent.start();
  expect([agent.finish(), status(root)]).toEqual([["a 12"], []]);
  agent.shell({ [CONFIG]: agent.read(CONFIG).replace('"nesting": 4', '"nesting": 5') });
  agent.prompt();
  expect(status(root)).toEqual([`?? ${CONFIG}`]);
  agent.shell(configFile({ hideFromGit: false }));
  agent.stop();
  expect(status(root)).toEqual([`?? ${LOG}`, `?? ${CONFIG}`]);
  expect(readFileSync(join(root, EXCLUDE))).toEqual(own);
  expect(existsSync(join(root, ".gitignore"))).toBe(false);
});

test("a tracked log stays tracked", () => {
  const agent = Agent.in(CODE);
  agent.stop();
  runGit(agent.root, "add", "-f", LOG);
  runGit(agent.root, "commit", "-m", "log");
  agent.shell({ "a.js": "" });
  agent.stop();
  expect(status(agent.root)).toEqual([` M ${LOG}`, " M a.js"]);
});

test("two projects in one repository each hide their own files, whatever their names", () => {
  const root = commitAll(folderWith({ "app [1]/a.js": CODE["a.js"], "bücher/a.js": CODE["a.js"] }));
  addFiles(root, { [EXCLUDE]: "no line end", [`app 1/${LOG}`]: "", "no line end": "" });
  for (const folder of ["app [1]", "bücher", "app [1]"]) {
    const agent = new Agent(join(root, folder));
    agent.start();
    agent.stop();
  }
  expect(status(root)).toEqual([`?? app 1/${LOG}`]);
  expect(readFileSync(join(root, EXCLUDE), "utf8").match(/^\//gm)).toHaveLength(4);
});

test("a cloned config cannot hide a file that is no log", () => {
  const root = commitAll(folderWith({ ...CODE, ...configFile({ logFile: "notes.md" }) }));
  addFiles(root, { "notes.md": "Mine." });
  new Agent(root).start();
  expect(status(root)).toEqual(["?? notes.md"]);
});

test.skipIf(isWindows)("an exclude file that is a link is left alone", () => {
  const [root, shared] = [commitAll(folderWith(CODE)), join(folderWith({ shared: "" }), "shared")];
  rmSync(join(root, EXCLUDE), { force: true });
  symlinkSync(shared, join(root, EXCLUDE));
  new Agent(root).start();
  expect([readFileSync(shared, "utf8"), readFileSync(join(root, EXCLUDE), "utf8")]).toEqual(["", ""]);
});
