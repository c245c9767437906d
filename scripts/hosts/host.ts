// A host is an agent other than Claude Code. It has no transcript that we read, so its hooks see every call instead.
import type { Content } from "../../monitor/session/session.js";

export type Json = Record<string, unknown>;
export type Moment = "sessionStart" | "prompt" | "beforeTool" | "afterTool" | "stop" | "sessionEnd";

/** The names that Codex and Copilot have taken over from Claude Code. */
export const USUAL_EVENTS: Record<Moment, string> = {
  sessionStart: "SessionStart",
  prompt: "UserPromptSubmit",
  beforeTool: "PreToolUse",
  afterTool: "PostToolUse",
  stop: "Stop",
  sessionEnd: "SessionEnd",
};

export interface EditedFile {
  path: string;
  /** If the host tells it. Otherwise the file is read before the call. */
  oldText?: Content;
}

export interface Host {
  title: string;
  events: Record<Moment, string>;
  /** Regular expressions for the tools that may write files. */
  matchers: { beforeTool: string; afterTool: string };
  /** How many of the unit of a hook's `timeout` make a second. */
  perSecond: number;
  /** If this gives none, the project is sought from the input's `cwd` upwards. */
  projectFolder(input: Json): string | undefined;
  /** The files that a call edits; `undefined` for a tool that may write any file, as a shell does. */
  editedFiles(input: Json): EditedFile[] | undefined;
  /** The fields of the output that take advice to the model. */
  adviceFields(advice: string): Json;
}
