/** Whether a file is one of `paths`, or in one of them. None, or `""`, is the whole project. */
export function scopeOf(paths: readonly string[] = []): (file: { path: string }) => boolean {
  const named = new Set(paths);
  if (named.size === 0 || named.has("")) return () => true;
  return ({ path }) =>
    named.has(path) || [...path.matchAll(/\//g)].some(({ index }) => named.has(path.slice(0, index)));
}
