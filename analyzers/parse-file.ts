import type { Analyzer, Language, Section } from "./analyzer.js";
import { classify } from "./engine/roles.js";
import type { ParsedSection } from "./engine/section.js";
import { Unmeasurable } from "./measurement.js";
import { withoutRolesInErrors } from "./recovery/error-roles.js";
import { parseSource } from "./recovery/parse-source.js";
import { languageById, languageForFile, type LanguageEntry } from "./registry.js";
import { loadGrammar } from "./parser/grammar.js";

const PARSE_DEADLINE_MS = 10_000;

const loaded = new Map<LanguageEntry, Analyzer>();

export interface ParseOptions {
  /** A language id, in place of the one that the path's extension gives. */
  language?: string | undefined;
  /** How long parsing may take, recovery included. */
  timeoutMs?: number | undefined;
}

export interface ParsedFile {
  language: string;
  sections: ParsedSection[];
}

/** Throws `Unmeasurable` with the reason if the text is not for us. */
export async function parseFile(rawText: string, path: string, options: ParseOptions = {}): Promise<ParsedFile> {
  const text = rawText.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const deadline = Date.now() + (options.timeoutMs ?? PARSE_DEADLINE_MS);
  const id = options.language ?? languageForFile(path, text)?.id;
  if (id === undefined) throw new Unmeasurable("not a supported language");
  const analyzer = await loadAnalyzer(id);
  if (!("sections" in analyzer)) {
    const language = analyzer.redirect?.(text, path) ?? id;
    return { language, sections: [await parseSection({ language, text, original: text }, deadline)] };
  }
  const sections: ParsedSection[] = [];
  for (const section of analyzer.sections(text)) sections.push(await parseSection(section, deadline));
  return { language: id, sections };
}

async function loadAnalyzer(id: string): Promise<Analyzer> {
  const entry = languageById(id);
  if (!entry) throw new Unmeasurable(`${id} is not a supported language`);
  if (!loaded.has(entry)) loaded.set(entry, (await entry.load()).default);
  return loaded.get(entry)!;
}

async function parseSection({ language: id, text, original, cell }: Section, deadline: number): Promise<ParsedSection> {
  const language = (await loadAnalyzer(id)) as Language;
  const grammar = await loadGrammar(language.grammar);
  // Several grammars want the last line ended.
  const ended = text === "" || text.endsWith("\n") ? text : `${text}\n`;
  const { tree, unparsed } = parseSource(ended, language.recovery, grammar, deadline);
  const located = cell === undefined ? unparsed : unparsed.map((range) => ({ ...range, cell }));
  return { ...withoutRolesInErrors(classify(tree, language)), original, unparsed: located, cell };
}
