import { loadPicomatch } from "../lazy-modules.cjs";

/** Takes a path relative to the project root, with `/`. */
export type PathMatcher = (path: string) => boolean;

/**
 * Globs as in .gitignore, with braces too: without a slash a glob matches at any depth, a folder stands for its
 * content, `!` takes matches back, and the last glob that matches decides.
 */
export function compileGlobs(globs: readonly string[]): PathMatcher {
  let rules: { negated: boolean; patterns: RegExp[] }[] | undefined;
  return (path) => {
    rules ??= globs.map((glob) => {
      const negated = /^!(?!\()/.test(glob);
      return { negated, patterns: patternsOf(negated ? glob.slice(1) : glob) };
    });
    return rules.findLast(({ patterns }) => patterns.some((pattern) => pattern.test(path)))?.negated === false;
  };
}

function patternsOf(glob: string): RegExp[] {
  // A backslash is a Windows separator unless it escapes a bracket. Plain parentheses are a folder's name: app/(shop).
  const written = glob
    .trim()
    .replace(/\\(?![[\]{}()])/g, "/")
    .replace(/(?<![?*+@!\\])\(([^()]*)\)/g, "\\($1\\)");
  const body = written.replace(/^\.?\/+|\/+$/g, "");
  if (body === "") return [];
  const pattern = /\/[^/]/.test(written) ? body : `**/${body}`;
  const forms = written.endsWith("/") ? [`${pattern}/**/*`] : [pattern, `${pattern}/**/*`];
  return forms.map((form) => loadPicomatch().makeRe(form, { dot: true, windows: false, nonegate: true }));
}
