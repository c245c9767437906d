import type { McpServer } from "@modelcontextprotocol/server";
import * as z from "zod/mini";
import { loadConfig } from "../project/config/load.js";
import type { Project } from "../project/project.js";
import { DEFAULT_MAX_CHARACTERS, MIN_CHARACTERS, answerWith, errorAnswer, type Content } from "./answer.js";
import { rootFrom } from "./paths.js";
import { listedSchema, parseArguments } from "./schema.js";

type Shape = z.core.$ZodShape;
type Values<S extends Shape> = z.output<z.ZodMiniObject<S>>;

export interface Tool<Input extends Shape = Shape, Output extends Shape = Shape> {
  name: string;
  title: string;
  description: string;
  input: Input;
  /** Its lists are cut to fit, so each has the most important first. The first list gets the most room. */
  output: Output;
  /** How to ask for what was left out, other than by raising `maxCharacters`. */
  narrowing: string;
  run(input: Values<Input>, project: Project): Promise<Values<Output> & Pick<Content, "page">>;
}

const SHARED_INPUT = {
  maxCharacters: z
    .optional(z.int().check(z.gte(MIN_CHARACTERS), z.lte(100_000)))
    .check(z.describe(`The answer's size; default ${DEFAULT_MAX_CHARACTERS}`)),
};

const SHARED_OUTPUT = {
  configProblems: z.optional(z.array(z.string())),
  leftOut: z.optional(z.record(z.string(), z.int())).check(z.describe("How many entries each list lacks")),
  more: z.optional(z.string()),
};

const READ_ONLY = { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false };

export function defineTool<Input extends Shape, Output extends Shape>(tool: Tool<Input, Output>): Tool {
  return tool;
}

export function register(server: McpServer, tool: Tool, givenRoot: string | undefined): void {
  const { name, title, description, narrowing } = tool;
  const input = z.strictObject({ ...tool.input, ...SHARED_INPUT });
  const output = z.object({ ...tool.output, ...SHARED_OUTPUT });
  const schemas = { inputSchema: listedSchema(input), outputSchema: listedSchema(output) };
  server.registerTool(name, { title, description, ...schemas, annotations: READ_ONLY }, async (given) => {
    try {
      const { maxCharacters = DEFAULT_MAX_CHARACTERS, ...values } = parseArguments(input, given);
      const root = rootFrom(givenRoot);
      const { config, problems } = loadConfig(root);
      const content = await tool.run(values, { root, config });
      const configProblems = problems.length > 0 ? problems : undefined;
      return answerWith({ ...content, configProblems }, maxCharacters, narrowing);
    } catch (error) {
      return errorAnswer(error);
    }
  });
}
