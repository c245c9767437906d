import { languageForPath } from "../../analyzers/registry.js";

export interface Target {
  file: string;
  /** A line or a name, as typed. */
  selector: string | undefined;
}

/**
 * Takes `FILE[:LINE|:NAME]` apart. Both sides may hold colons (`C:\src\a.cpp:Cart::total`), so the file ends at the
 * first colon before which there is one, or failing that, a known extension.
 */
export function splitTarget(target: string, isFile: (path: string) => boolean): Target {
  const ends = [target.length, ...[...target.matchAll(/:/g)].map(({ index }) => index)];
  const end =
    ends.find((at) => at > 0 && isFile(target.slice(0, at))) ??
    ends.slice(1).find((at) => languageForPath(target.slice(0, at))) ??
    target.length;
  return { file: target.slice(0, end), selector: target.slice(end + 1).trim() || undefined };
}
