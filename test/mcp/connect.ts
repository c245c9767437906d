import { Client, type ClientOptions } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished } from "vitest";
import { CLI, cliEnvironment } from "../cli/run-cli.js";
import { commitAll, folderWith } from "../project/files/temporary-folder.js";

interface Options {
  args?: string[];
  env?: NodeJS.ProcessEnv;
  client?: ClientOptions;
}

/** The built server and the SDK's client, which checks every answer against the tool's output schema. */
export async function connect(cwd: string, { args = [CLI, "mcp"], env = {}, client: options }: Options = {}) {
  const client = new Client({ name: "test", version: "1" }, options);
  const environment = cliEnvironment({ CLAUDE_PROJECT_DIR: "", ...env }) as Record<string, string>;
  await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd, env: environment }));
  onTestFinished(() => client.close());
  const { tools } = await client.listTools();
  const call = async (name: string, input: Record<string, unknown>) => {
    const result = await client.callTool({ name, arguments: input });
    expect(JSON.stringify(result).length).toBeLessThan(Math.max(Number(input["maxCharacters"] ?? 4000), 2000));
    return { ...result, text: (result.content[0] as { text: string }).text };
  };
  return {
    tools,
    async ask(name: string, input: Record<string, unknown> = {}): Promise<any> {
      const { isError, text, structuredContent } = await call(name, input);
      expect(isError, text).toBeFalsy();
      expect(JSON.parse(text)).toEqual(structuredContent);
      return structuredContent;
    },
    /** The text of a tool error: one line, "cause; mend". */
    async refusal(name: string, input: Record<string, unknown> = {}) {
      const { isError, text } = await call(name, input);
      expect(isError, text).toBe(true);
      expect(text).toMatch(/^.+; .+$/);
      return text;
    },
  };
}

/** A server in a new project, committed to git. */
export async function serverWith(files: Record<string, string>) {
  const root = commitAll(folderWith(files));
  return { root, ...(await connect(root)) };
}
