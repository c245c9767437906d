import { closeSync, constants, openSync, readSync } from "node:fs";
import type { MetricRecipes } from "../../analyzers/custom-metric.js";
import { languageForFirstLine, languageForPath, needsFirstLine } from "../../analyzers/registry.js";
import { bestEffort } from "../best-effort.js";
import { recipesOf } from "../config/custom-metrics.js";
import { detached, governing, placeOf } from "../config/packages.js";
import type { Config } from "../config/schema.js";
import { statsOf } from "../files/stamp.js";

const FIRST_LINE_BYTES = 256;

/** The language id that the config's `languages` gives a file. Of two endings that fit, the longer one counts. */
export function mappedLanguage(config: Config, path: string): string | undefined {
  return languageIn(governing(config, path).config, path);
}

/** Gives each file what its config says about measuring it: the language that it is mapped to, and custom metrics. */
export function withLanguages<File extends { path: string }>(
  config: Config,
  files: readonly File[],
): (File & { language?: string; metrics?: MetricRecipes })[] {
  return files.map((file) => {
    const own = governing(config, file.path).config;
    const [language, metrics] = [languageIn(own, file.path), recipesOf(own)];
    return { ...file, ...(language && { language }), ...(metrics && { metrics }) };
  });
}

/** For the name of what is kept by a file's stamp, which stays the same when the config measures it in another way. */
export function mappingsAsText(config: Config): string {
  const packages = Object.entries(detached(config).packages ?? {});
  return JSON.stringify(
    [["", config] as const, ...packages].map(([folder, own]) => [folder, own.languages, recipesOf(own)]),
  );
}

function languageIn({ languages }: Config, path: string): string | undefined {
  const fitting = Object.keys(languages).filter((key) => path.toLowerCase().endsWith(endingOf(key)));
  return fitting.length === 0 ? undefined : languages[fitting.sort((a, b) => b.length - a.length)[0]!];
}

/** `inc`, `.INC` and `*.inc` are the same. */
function endingOf(key: string): string {
  return key.toLowerCase().replace(/^\*?\.?/, ".");
}

/** `mayRead: false` is for a file in a skipped folder, where neither it nor a package's config is worth reading. */
export function isSourceFile(config: Config, path: string, { mayRead }: { mayRead: boolean }): boolean {
  if (languageForPath(path)) return true;
  if (!mayRead) return languageIn(config, path) !== undefined;
  if (mappedLanguage(config, path)) return true;
  const root = placeOf(config)?.root;
  return root !== undefined && needsFirstLine(path) && mayBeScript(`${root}/${path}`);
}

/** A file that is not on disk may be a script in git or on stdin. Its text will tell when it is measured. */
function mayBeScript(file: string): boolean {
  const stats = statsOf(file);
  if (!stats?.isFile()) return stats === undefined;
  const head = Buffer.alloc(FIRST_LINE_BYTES);
  bestEffort(() => {
    const descriptor = openSync(file, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    bestEffort(() => readSync(descriptor, head));
    closeSync(descriptor);
  });
  return languageForFirstLine(head.toString()) !== undefined;
}
