import * as z from "zod/mini";
import { languageById, languageEntries, languageForPath } from "../../analyzers/registry.js";
import { oneOf } from "../../project/choices.js";
import { excessesOf } from "../../findings/judge.js";
import { withLanguages } from "../../project/selection/language.js";
import { UserError } from "../../project/user-error.js";
import { optionalText, SCORES, scoresOf } from "../fields.js";
import { pathInside } from "../paths.js";
import { measureSnippet } from "../snippet.js";
import { defineTool } from "../tool.js";

export const scoreSnippet = defineTool({
  name: "score_snippet",
  title: "Score a snippet",
  description: "Scores code before it is written, against the project's thresholds. Give whole functions or methods.",
  input: {
    code: z.string(),
    path: optionalText("The file that it is meant for, which need not exist; sets the language and thresholds"),
    language: optionalText("In place of path: python, typescript, …"),
  },
  output: {
    language: z.string(),
    status: z.enum(["ok", "partial"]),
    findings: z.int(),
    note: z.optional(z.string()),
    functions: z.array(z.extend(SCORES, { line: z.int(), over: z.optional(z.record(z.string(), z.number())) })),
  },
  narrowing: "score fewer functions",
  async run({ code, path: given, language }, { root, config }) {
    const path = given === undefined ? pathFor(language) : pathInside(root, given);
    const file = await measureSnippet(code, withLanguages(config, [{ path }])[0]!);
    const excesses = excessesOf(path, file, config).filter(({ suppressed }) => !suppressed);
    const functions = file.functions.map((unit) => {
      const over = excesses
        .filter((each) => each.unit === unit)
        .map(({ finding }) => [finding.rule, finding.threshold]);
      return { line: unit.line, ...scoresOf(unit), over: over.length > 0 ? Object.fromEntries(over) : undefined };
    });
    const length = excesses.find(({ unit }) => !unit)?.finding.message;
    return {
      language: file.language,
      status: file.status,
      findings: excesses.length,
      note: doubtAbout(file.status, functions.length) ?? length,
      functions: functions.sort((a, b) => Number(!a.over) - Number(!b.over) || b.cognitive - a.cognitive),
    };
  },
});

function pathFor(language: string | undefined): string {
  if (language === undefined) throw new UserError("the code has no language", "give path or language");
  const byExtension = `snippet.${language.toLowerCase().replace(/^\./, "")}`;
  if (/^\.?\w+$/.test(language) && languageForPath(byExtension)) return byExtension;
  const ids = languageEntries().map(({ id }) => id);
  return `snippet${languageById(oneOf("language", language.toLowerCase(), ids))!.extensions[0]}`;
}

function doubtAbout(status: string, functions: number): string | undefined {
  if (status === "partial") return "Some lines did not parse, so scores may be missing or too low; check the syntax";
  return functions === 0 ? "No function was found; give whole functions, with their headers" : undefined;
}
