import { Command, CommanderError } from "commander";
import { oneOf } from "../project/choices.js";
import { UserError } from "../project/user-error.js";
import { VERSION } from "../project/version.js";
import { COMMANDS } from "./command-list.js";
import { examples } from "./options.js";
import { note, surviveClosedPipes } from "./output.js";

const NAME = "complexity-monitor";
const USAGE_OR_ERROR = 2;

/** Sets the exit code and lets the process end by itself, so that no output is cut off. */
export async function run(args: readonly string[]): Promise<void> {
  surviveClosedPipes();
  const name = args[0] === "help" ? args[1] : args[0];
  try {
    checkCommand(name, args);
    const program = await createProgram(name);
    await program.parseAsync(args.length === 0 ? ["--help"] : args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    note(describe(error, name));
    process.exitCode = USAGE_OR_ERROR;
  }
}

function checkCommand(name: string | undefined, args: readonly string[]): void {
  if (name === undefined || ["-h", "--help", "-v", "--version"].includes(name)) return;
  if (!name.startsWith("-")) return void oneOf("command", name, [...Object.keys(COMMANDS), "help"]);
  const later = args.find((word) => Object.hasOwn(COMMANDS, word));
  if (later) throw new UserError(`'${name}' stands before the command`, `put the options after '${later}'`);
}

async function createProgram(chosen: string | undefined): Promise<Command> {
  const program = new Command(NAME)
    .description("Measures the complexity of code, and gates on what got worse.")
    .version(VERSION, "-v, --version", "print the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "show a command's options and examples")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeErr: () => {} })
    .addHelpText("after", examples("scan src --top 10", "check --since main", "help check"))
    .addHelpText("after", "\nExit codes: 0 done, 1 a gate failed, 2 wrong usage or an error.");
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === chosen) (await load()).define(command);
  }
  return program;
}

function describe(error: unknown, command: string | undefined): string {
  // By name, since the MCP server is bundled apart and has its own copy of the class.
  if (error instanceof Error && error.name === "UserError") return error.message;
  if (!(error instanceof CommanderError)) {
    if (process.env["COMPLEXITY_DEBUG"]) console.error(error);
    return `${error instanceof Error ? error.message : String(error)}; set COMPLEXITY_DEBUG=1 to see where it failed`;
  }
  const [, cause, guess] = /^(?:error: )?(.*?)\.?(?:\n\(Did you mean (.*)\?\))?$/s.exec(error.message)!;
  const help = command && Object.hasOwn(COMMANDS, command) ? `${NAME} ${command} --help` : `${NAME} --help`;
  return `${error.code === "commander.help" ? "no command given" : cause}; ${guess ? `did you mean ${guess}?` : `see ${help}`}`;
}
