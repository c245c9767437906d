import type { Config } from "../config/schema.js";
import { parentOf } from "../files/paths.js";
import { createFolderSelection, isMarkedInAttributes, type Selection } from "./selection.js";

export interface SkippedPath {
  path: string;
  reason: string;
}

/** Gathers what a listing leaves out, as far as a reader might have expected it to be measured. */
export class LeftOut {
  /** The files that .gitattributes marks. */
  readonly files: SkippedPath[] = [];
  private readonly topOfReason = new Map<string, string>();
  private readonly whyFolderIsSkipped: Selection;

  constructor(config: Config) {
    this.whyFolderIsSkipped = createFolderSelection(config);
  }

  add(path: string, reason: string): void {
    if (isMarkedInAttributes(reason)) this.files.push({ path, reason });
    if (!reason.startsWith("inside ") || this.topOfReason.has(reason)) return;
    let top = parentOf(path);
    while (this.whyFolderIsSkipped(parentOf(top)) === reason) top = parentOf(top);
    this.topOfReason.set(reason, top);
  }

  /** Sorted. Each reason completes "the folder …". */
  get folders(): SkippedPath[] {
    const folders = [...this.topOfReason].map(([reason, path]) => {
      const start = `inside ${path}, which `;
      return { path, reason: reason.startsWith(start) ? reason.slice(start.length) : "is a dot-folder" };
    });
    return folders.sort((a, b) => (a.path < b.path ? -1 : 1));
  }
}
