// A program written against a release keeps working: whatever a recording lists must still be there.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { cliEnvironment } from "../cli/run-cli.js";
import { folderWith } from "../project/files/temporary-folder.js";
import { writeSampleProject } from "./sample-project.js";
import { keysOf, PARTS, propertiesOf, shortened } from "./surface.js";

const RECORDINGS = readdirSync("fixtures/released").map((version) =>
  JSON.parse(readFileSync(`fixtures/released/${version}/surface.json`, "utf8")),
);

const missing = (released: string[], now: string[]) => released.filter((line) => !now.includes(line));

test.each(Object.entries(PARTS))("nothing that was released is gone: %s", async (part, read) => {
  const project = folderWith();
  writeSampleProject(project);
  const now = await read({ packageFolder: resolve("."), project, env: cliEnvironment() });
  const released = RECORDINGS.flatMap((surface) => surface[part]);
  expect(released.length).toBeGreaterThan(20);
  expect(missing(released, now)).toEqual([]);
});

describe("the comparison", () => {
  const released = shortened(keysOf({ files: [{ path: "a", line: 1 }], gaps: [] }, ""));

  test.each([
    ["an added key", { files: [{ path: "a", line: 1, more: true }], gaps: ["b"], total: 1 }, []],
    ["a removed key", { files: [{ path: "a" }], gaps: [] }, [".files[].line number"]],
    ["a removed list", { files: [{ path: "a", line: 1 }] }, [".gaps"]],
    ["another type", { files: [{ path: "a", line: "1" }], gaps: [] }, [".files[].line number"]],
  ])("judges %s", (_, now, gone) => {
    expect(missing(released, keysOf(now, ""))).toEqual(gone);
  });

  test("misses a choice that an argument lost", () => {
    const lines = (...choices: string[]) => propertiesOf({ properties: { rule: { enum: choices } } }, "");
    expect(missing(shortened(lines("a", "b")), lines("a", "c"))).toEqual([".rule = b"]);
  });
});
