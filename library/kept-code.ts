// A result is plain data and holds no code. Its texts are kept beside it, so that `compare` can follow code.
import { versionOf } from "../findings/compare/measure-versions.js";
import type { FileVersion } from "../findings/compare/version.js";
import type { ScanResult } from "../findings/scan-result.js";
import type { MeasuredFile } from "../findings/summary.js";

const versions = new WeakMap<MeasuredFile, Pick<FileVersion, "text" | "blankComments">>();

export async function keepCode({ files }: ScanResult, textOf: (path: string) => string | undefined): Promise<void> {
  for (const file of files) {
    const { text, blankComments } = await versionOf(file.path, file, textOf(file.path));
    if (text !== undefined) versions.set(file, { text, blankComments });
  }
}

/** With their texts only if both have them all: a text cannot be compared with numbers. */
export function versionsOf(before: readonly MeasuredFile[], after: readonly MeasuredFile[]): FileVersion[][] {
  const hasCode = [...before, ...after].every((file) => versions.has(file));
  return [before, after].map((files) =>
    files.map((file) => ({ path: file.path, measurement: file, ...(hasCode && versions.get(file)) })),
  );
}
