import { isSkipped, type FileMeasurement } from "../analyzers/measurement.js";
import { languageForPath } from "../analyzers/registry.js";
import { MAX_FILE_BYTES } from "../project/files/read-source.js";
import { measureFile, type Job } from "../project/measure/measure-file.js";
import { UserError } from "../project/user-error.js";

const WRAPPER = "SnippetWrapper";
/** Where a method does not parse, or parses as something else, outside its class. */
const NEEDS_CLASS = new Set(["javascript", "typescript", "tsx", "java", "csharp", "php", "dart"]);
/** In a class, `if (a) {…}` reads as a method. */
const STATEMENT = /^(?:if|for|foreach|while|switch|with|using|lock)$/;

/** Measures code as people cut it from a file: indented, without `<?php`, or a method without its class. */
export async function measureSnippet(code: string, job: Job): Promise<FileMeasurement> {
  const { path } = job;
  const language = languageForPath(path)?.id;
  if (!language) throw new UserError(`'${path}' is in no supported language`, "give a source file's name, or language");
  if (code.length > MAX_FILE_BYTES) throw new UserError("the code is larger than 5 MB", "score fewer functions");
  // What is added stays on the first line, so that line numbers hold.
  const opening = language === "php" && !code.includes("<?") ? "<?php " : "";
  const plain = await measure(opening + dedented(code), job);
  if (isWhole(plain) || !NEEDS_CLASS.has(language)) return plain;
  const wrapped = await measure(`${opening}class ${WRAPPER} { ${code}\n}`, job);
  if (!isWhole(wrapped) || wrapped.functions.some(({ name }) => STATEMENT.test(name))) return plain;
  const functions = wrapped.functions.map((unit) => ({
    ...unit,
    qualifiedName: unit.qualifiedName.replace(`${WRAPPER}.`, ""),
  }));
  return { ...wrapped, length: plain.length, functions };
}

function isWhole({ status, functions }: FileMeasurement): boolean {
  return status === "ok" && functions.some(({ kind }) => kind === "function");
}

function dedented(code: string): string {
  const indent = /^[ \t]*(?=\S)/m.exec(code)?.[0] ?? "";
  return code.replace(/^[ \t]+/gm, (own) => (own.startsWith(indent) ? own.slice(indent.length) : own));
}

async function measure(text: string, job: Job): Promise<FileMeasurement> {
  const outcome = await measureFile("", { path: job.path, metrics: job.metrics, text }, { cache: false });
  if (!isSkipped(outcome)) return outcome;
  throw new UserError(`cannot score the code: ${outcome.skipped}`, "give hand-written source code");
}
