// What Claude Code's tools can do to a project, by name. Any other tool may write any file.

export const NEVER_WRITES =
  /^(?:Read|Grep|Glob|LS|Web\w+|Todo\w+|Cron\w+|Task(?:Create|Get|List|Update|Stop)|ToolSearch|AskUserQuestion|\w+PlanMode)$/;
export const EDITS_ONE_FILE = /^(?:Write|Edit|MultiEdit|NotebookEdit)$/;
export const STARTS_SUBAGENTS = /^(?:Agent|Task|Workflow|SendMessage)$/;
/** hooks.json asks to hear when one of these ends, and how long it ran. */
export const IS_TIMED = /^(?:Bash|PowerShell|mcp__.*)$/;

/** Stands for the main agent where subagents have their ids. */
export const MAIN_AGENT = "";

/** Stands for the path of a transcript in a session whose hooks hear of every call, and so need none. */
export const NO_TRANSCRIPT = "(none needed)";

/** The end of a background task, as the client announces it. */
export interface TaskEnd {
  call: string;
  /** It was stopped from outside, as a server is. */
  wasKilled: boolean;
}

export function taskEndsIn(text: string): TaskEnd[] {
  return text
    .split("<task-notification>")
    .slice(1)
    .flatMap((notice) => {
      const call = /<tool-use-id>([^<]+)</.exec(notice)?.[1];
      const status = /<status>(\w+)</.exec(notice)?.[1] ?? "completed";
      return call === undefined ? [] : [{ call, wasKilled: status !== "completed" && status !== "failed" }];
    });
}
