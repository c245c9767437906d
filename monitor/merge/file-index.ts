import { join } from "node:path";
import type { Config } from "../../project/config/schema.js";
import { ENGINE_ID } from "../../project/measure/engine-id.js";
import type { LoggedFinding } from "../log/content.js";
import { shortHash } from "../../project/short-hash.js";
import { projectFolder } from "../../project/state/home.js";
import { readStored, writeStored } from "../../project/state/stored.js";

/** What is known of a file that is anything but measured and clean. */
export interface IndexEntry {
  path: string;
  findings: LoggedFinding[];
  suppressed?: number | undefined;
  /** How many lines did not parse when these findings were last sure; `partial` says whether some do not now. */
  unparsedLines?: number | undefined;
  partial?: true | undefined;
  /** `once`: a failure that may pass, so the file gets one more try. */
  skipped?: "once" | "for good" | undefined;
  /** Not reached in time: its findings are the earlier ones. */
  pending?: true | undefined;
  /** The session whose marks its findings carry. */
  marked?: { by: string; at: number } | undefined;
}

/** The project as last merged, so that a Stop reads only the files that changed. The log is a rendering of it. */
export interface FileIndex {
  /** The engine and config that the entries came from. */
  basis: string;
  paths: string[];
  stamps: number[];
  entries: IndexEntry[];
}

export function basisOf(config: Config): string {
  return shortHash(ENGINE_ID + JSON.stringify(config));
}

export function loadIndex(root: string): FileIndex | undefined {
  return readStored<FileIndex>(join(projectFolder(root), "index"));
}

export function saveIndex(root: string, index: FileIndex): void {
  writeStored(join(projectFolder(root), "index"), index);
}
