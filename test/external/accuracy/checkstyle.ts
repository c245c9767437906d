import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { run, succeeds } from "./command.js";
import { readRows, type Reference } from "./reference.js";

const PROGRAM = fileURLToPath(new URL("CheckstyleScores.java", import.meta.url));
const JARS = [
  "checkstyle",
  "antlr",
  "antlr4-runtime",
  "commons-beanutils",
  "commons-collections3",
  "commons-logging",
  "guava",
];

export const checkstyle: Reference = {
  tool: "checkstyle",
  packages: "checkstyle default-jdk-headless",
  isInstalled: () => succeeds("javac", ["-version"]) && existsSync("/usr/share/java/checkstyle.jar"),
  metric: "cyclomatic",
  languages: ["java"],
  matchBy: "line",
  covers: ({ kind }) => kind === "function",
  async measure(paths) {
    const classPath = JARS.map((name) => `/usr/share/java/${name}.jar`).join(":");
    const output = run("java", ["-Xss64m", "-cp", classPath, PROGRAM], { input: paths.join("\n") });
    return readRows(output, ([raw, adjusted]) => ({ raw: raw!, adjusted: adjusted! }));
  },
};
