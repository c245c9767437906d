import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../../project/config/schema.js";
import { readBytes, type Source } from "../../project/files/read-source.js";
import { statsOf } from "../../project/files/stamp.js";
import { checksum } from "../../project/hash.js";
import { folderName, namesIn, projectFolder } from "../../project/state/home.js";
import { readStored, serialize, writeStored } from "../../project/state/stored.js";
import type { TaskEnd } from "./tools.js";

/** File times come from a clock that runs up to one tick behind. */
export const CLOCK_SLACK_MS = 20;

/** The client allows a command this long. One that runs longer in the background is taken for a server. */
export const LONGEST_COMMAND_MS = 10 * 60 * 1000;

/** What every file held at one moment. */
export interface Snapshot {
  /** The commit of each repository, by folder (`""`, `"lib/"`); `null` if it has none. Empty without git. */
  heads: Record<string, string | null>;
  /** The files that git has no copy of as they were. */
  kept: [path: string, stamp: number, text: TextId][];
  /** Changes when files that git calls clean may have come into the project or left it, as in a sparse checkout. */
  scope?: string | undefined;
}

export interface Checkpoint extends Snapshot {
  time: number;
  stash?: string | undefined;
  config: Config;
}

/** The session's net effect on a file: `before` is what the file would hold, in place of `after`, without it. */
export interface LedgerEntry {
  path: string;
  before: TextId;
  after: TextId;
  /** When the session last used an edit tool on it. */
  editedAt?: number | undefined;
  /** The agents that may have been the last to write it; none if we cannot tell. */
  by?: string[] | undefined;
}

/** A change that is nobody's so far, and may yet prove to be the work of a command in the background. */
export interface UndecidedChange {
  path: string;
  at: number;
  before: TextId;
  after: TextId;
}

export interface SessionState {
  startedAt: number;
  /** `started`: no prompt was seen yet. `running`: a prompt, and no Stop since. */
  turn: "started" | "running" | "ended";
  /** From the start of the present turn. None after the session's end. */
  checkpoint?: Checkpoint | undefined;
  /** Up to the checkpoint. */
  ledger: LedgerEntry[];
  undecided?: UndecidedChange[] | undefined;
  /** A checkpoint takes too long here to take one at every prompt. */
  slow?: boolean | undefined;
  /** For readers outside the hooks, whom the client does not tell. */
  transcriptPath?: string | undefined;
}

/** One use of Write, Edit or the like. Its measurement is in the cache, under the text's hash. */
export interface Edit {
  path: string;
  at: number;
  before: TextId;
  after: TextId;
  agent?: string | undefined;
  call?: string | undefined;
}

/** A text that the user saved during a turn. Without a copy, the agent's next change to the file would take it in. */
export interface UsersSave {
  path: string;
  at: number;
  after: TextId;
}

/** What a hook was told when a command gave its result, or when it ended in the background. */
export type CallNote = { call: string; at: number } & (
  | { agent: string; durationMs: number; isBackground: boolean; command: string | undefined }
  | TaskEnd
);

/** One session's state in one working tree. */
export class Session {
  readonly texts: TextStore;

  constructor(readonly folder: string) {
    this.texts = new TextStore(join(folder, "texts"));
  }

  static open(root: string, id: string): Session {
    return new Session(join(projectFolder(root), "sessions", folderName(id, id)));
  }

  /** The most recently active first. */
  static allIn(project: string): Session[] {
    const sessions = namesIn(join(project, "sessions")).map((name) => new Session(join(project, "sessions", name)));
    const times = new Map(sessions.map((session) => [session, session.lastActive()]));
    return sessions.sort((a, b) => times.get(b)! - times.get(a)!);
  }

  lastActive(): number {
    return Math.max(...["state", "edits"].map((name) => statsOf(join(this.folder, name))?.mtimeMs ?? 0));
  }

  load(): SessionState | undefined {
    return readStored<SessionState>(join(this.folder, "state"));
  }

  save(state: SessionState): void {
    writeStored(join(this.folder, "state"), state);
  }

  record(edit: Edit): void {
    this.append("edits", edit, String(process.pid));
  }

  edits(): Edit[] {
    return this.recordsIn<Edit>("edits", 0);
  }

  noteSave(save: UsersSave): void {
    this.append("saves", save, checksum(save.path));
  }

  saves(since: number): UsersSave[] {
    return this.recordsIn<UsersSave>("saves", since);
  }

  noteCall(note: CallNote): void {
    this.append("calls", note, checksum(note.call));
  }

  calls(since: number): CallNote[] {
    return this.recordsIn<CallNote>("calls", since);
  }

  /** Drops the records that a saved state covers, and the texts that nothing refers to any more. */
  dropRecorded(state: SessionState): void {
    const upTo = state.checkpoint?.time ?? Infinity;
    this.dropUpTo("edits", upTo);
    this.dropUpTo("saves", upTo);
    this.dropUpTo("calls", upTo - LONGEST_COMMAND_MS);
    const changes = [...state.ledger, ...(state.undecided ?? []), ...this.edits()];
    const changed = changes.flatMap(({ before, after }) => [before, after]);
    const kept = state.checkpoint?.kept.map(([, , text]) => text) ?? [];
    this.texts.keepOnly(new Set([...changed, ...kept]), state.checkpoint ? undefined : 0);
  }

  /** Each record has a file of its own, so that any number of hooks can write at once with no lock. */
  private append(kind: string, record: { at: number }, key: string): void {
    const name = `${Math.ceil(record.at)}-${key}`;
    mkdirSync(join(this.folder, kind), { recursive: true, mode: 0o700 });
    writeFileSync(join(this.folder, kind, name), serialize(record));
  }

  /** Oldest first. Asynchronous hooks finish in any order. */
  private recordsIn<T extends { at: number }>(kind: string, since: number): T[] {
    const names = namesIn(join(this.folder, kind)).filter((name) => Number.parseInt(name) >= since);
    const records = names.map((name) => readStored<T>(join(this.folder, kind, name)));
    return records.filter((record) => record !== undefined).sort((a, b) => a.at - b.at);
  }

  private dropUpTo(kind: string, time: number): void {
    for (const name of namesIn(join(this.folder, kind))) {
      if (!(Number.parseInt(name) > time)) rmSync(join(this.folder, kind, name), { force: true });
    }
  }
}

/** What a file held: its text, `null` if there was no file, `undefined` if we do not know. */
export type Content = string | null | undefined;

/** Stands for a `Content` in stored state. */
export type TextId = string;
const ABSENT: TextId = "-";
export const UNKNOWN: TextId = "?";

/** A hook that is running now may be about to refer to a text this young. */
const IN_USE_MS = 30_000;

export function contentOf(source: Source | undefined): Content {
  if (source && "text" in source) return source.text;
  return source?.missing ? null : undefined;
}

/** A session's copies of source files, by content. */
export class TextStore {
  constructor(private readonly folder: string) {}

  put(content: Content): TextId {
    if (typeof content !== "string") return content === null ? ABSENT : UNKNOWN;
    const text = content.toWellFormed();
    const id = checksum(text);
    const path = join(this.folder, id);
    if (statsOf(path)?.size === Buffer.byteLength(text)) return id;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(path, text);
      return id;
    } catch {
      return UNKNOWN;
    }
  }

  /** A copy that is lost or damaged is unknown. */
  get(id: TextId): Content {
    if (id === ABSENT) return null;
    const bytes = id === UNKNOWN ? undefined : readBytes(join(this.folder, id), Infinity);
    const text = bytes && !("skipped" in bytes) ? bytes.toString() : undefined;
    return text !== undefined && checksum(text) === id ? text : undefined;
  }

  keepOnly(ids: ReadonlySet<TextId>, graceMs: number = IN_USE_MS): void {
    for (const path of namesIn(this.folder).flatMap((id) => (ids.has(id) ? [] : join(this.folder, id)))) {
      if (Date.now() - (statsOf(path)?.mtimeMs ?? 0) >= graceMs) rmSync(path, { force: true });
    }
  }
}
