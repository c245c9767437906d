// Each language's own parser, with a script in parsers/ that counts by docs/metrics.md and shares no code with
// analyzers/. A script reads paths, one a line. For each file that parses it prints the path, and then
// "LINE CYCLOMATIC COGNITIVE" for each function and lambda.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run, succeeds } from "./command.js";
import { CACHE, fetchPackage } from "./fetch.js";
import { readRows, type Reference } from "./reference.js";

interface Parser extends Pick<Reference, "tool" | "packages" | "isInstalled"> {
  language: string;
  command: () => [program: string, ...args: string[]];
}

const SCRIPTS = fileURLToPath(new URL("parsers", import.meta.url));
const DEBIAN_CRATES = "/usr/share/cargo/registry";
const KOTLIN_COMPILER = { source: "npm", package: "kotlin-compiler", version: "2.3.21" } as const;

/** Cargo writes beside its manifest, so it gets a copy. It takes Debian's crates in place of the registry's. */
function cargoCommand(): [string, ...string[]] {
  const folder = join(CACHE, "rust-scores");
  for (const name of ["Cargo.toml", "rust_scores.rs"]) cpSync(join(SCRIPTS, name), join(folder, name));
  const settings = ['source.crates-io.replace-with="debian"', `source.debian.directory="${DEBIAN_CRATES}"`];
  const options = ["--quiet", "--offline", "--manifest-path", join(folder, "Cargo.toml")];
  return ["cargo", "run", ...options, ...settings.flatMap((setting) => ["--config", setting])];
}

const PARSERS: Parser[] = [
  {
    language: "go",
    tool: "go/ast",
    packages: "golang-go",
    isInstalled: () => succeeds("go", ["version"]),
    command: () => ["go", "run", join(SCRIPTS, "go_scores.go")],
  },
  {
    language: "ruby",
    tool: "parser gem",
    packages: "ruby ruby-whitequark-parser",
    isInstalled: () => succeeds("ruby", ["-e", "require 'parser'"]),
    command: () => ["ruby", join(SCRIPTS, "ruby_scores.rb")],
  },
  {
    language: "php",
    tool: "PHP-Parser",
    packages: "php-cli php-parser",
    isInstalled: () => succeeds("php", ["--version"]) && existsSync("/usr/share/php/PhpParser/autoload.php"),
    command: () => ["php", "-d", "memory_limit=2G", join(SCRIPTS, "php_scores.php")],
  },
  {
    language: "rust",
    tool: "syn",
    packages: "cargo librust-syn-dev",
    isInstalled: () => succeeds("cargo", ["--version"]) && succeeds("dpkg", ["--status", "librust-syn-dev"]),
    command: cargoCommand,
  },
  {
    language: "kotlin",
    tool: "Kotlin compiler",
    packages: "default-jdk-headless",
    isInstalled: () => succeeds("javac", ["-version"]),
    command() {
      const classPath = join(fetchPackage(KOTLIN_COMPILER), "lib", "kotlin-compiler.jar");
      return ["java", "-Xss64m", "-cp", classPath, join(SCRIPTS, "KotlinScores.java")];
    },
  },
];

/** One reference for each metric. They share a run of the script. */
function referencesOf({ language, command, ...tool }: Parser): Reference[] {
  let last = { input: "", output: "" };
  const outputFor = (input: string): string => {
    if (input !== last.input) {
      const [program, ...args] = command();
      last = { input, output: run(program, args, { input }) };
    }
    return last.output;
  };
  return (["cyclomatic", "cognitive"] as const).map((metric, column) => ({
    ...tool,
    metric,
    languages: [language],
    matchBy: "line",
    covers: ({ kind }) => kind === "function" || kind === "lambda",
    measure: async (paths) =>
      readRows(outputFor(paths.join("\n")), (scores) => ({ raw: scores[column]!, adjusted: scores[column]! })),
  }));
}

export const parsers = PARSERS.flatMap(referencesOf);
