import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { getMcpConfigForManifest } from "@anthropic-ai/mcpb";
import { expect, test } from "vitest";
import { branchy } from "../../cli/run-cli.js";
import { connect } from "../../mcp/connect.js";
import { folderWith } from "../../project/files/temporary-folder.js";
import { CHECKOUT } from "../client/client.js";

const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: CHECKOUT, encoding: "utf8" });
const mcpb = (...args: string[]) => node("test/external/node_modules/@anthropic-ai/mcpb/dist/cli/cli.js", ...args);

test("the .mcpb is valid, and runs when unpacked as its manifest says", async () => {
  const folder = folderWith();
  const [bundle, unpacked] = [join(folder, "a.mcpb"), join(folder, "unpacked")];
  node("--import", "tsx", "tools/bundle-mcpb.ts", bundle);
  mcpb("unpack", bundle, unpacked);
  expect(mcpb("validate", join(unpacked, "manifest.json"))).toContain("validation passes");
  expect(existsSync(join(unpacked, "dist/THIRD-PARTY-NOTICES.txt"))).toBe(true);

  const manifest = JSON.parse(readFileSync(join(unpacked, "manifest.json"), "utf8"));
  const userConfig = { root: folderWith({ "a.js": branchy("a", 12), "b.swift": "func b() {}\n" }) };
  const host = { extensionPath: unpacked, systemDirs: {}, pathSeparator: "/" };
  const { args } = (await getMcpConfigForManifest({ manifest, userConfig, ...host }))!;
  const { tools, ask } = await connect(folderWith(), { args });
  expect(tools.map(({ name }) => name)).toEqual(manifest.tools.map(({ name }: any) => name));
  expect(await ask("summary")).toMatchObject({ files: 2, findings: { cyclomaticComplexity: 1 } });
});
