import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../project/files/temporary-folder.js";
import { Client } from "../client/client.js";
import { expectWorkingPlugin, npm, repositoryIn } from "./routes.js";

test("the README's first commands install a working plugin from a fresh clone", async () => {
  const clone = repositoryIn(folderWith());
  const [, commands] = /```sh\n([^]*?)\n```/.exec(readFileSync(join(clone, "README.md"), "utf8"))!;
  const client = new Client();
  for (const [program, ...args] of commands!.split("\n").map((line) => line.split(" "))) {
    expect(program).toBeOneOf(["npm", "claude"]);
    await (program === "npm" ? npm(clone, ...args) : client.command(args, clone));
  }
  await expectWorkingPlugin(client, null);
});
