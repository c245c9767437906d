/** What the hooks know of the moment they run in. */
export interface HookEvent {
  /** The project's root, a real path. */
  root: string;
  sessionId: string;
  /** The id of the subagent that the hook runs for; empty for the main agent. */
  agent: string;
  /** Where the agent stands, which may be another worktree. */
  cwd: string | undefined;
  transcriptPath: string | undefined;
  /** When the hook's process started. */
  time: number;
  /** The client runs both PostToolUse, which records, and PostToolBatch, which advises. */
  hasBatchHook: boolean;
  /** The agent waits even for the hook that only records an edit, so that hook must do no work ahead of time. */
  isAwaited?: boolean;
}

/** One call of a tool. */
export interface ToolCall {
  id: string | undefined;
  tool: string;
  filePath: string | undefined;
  command: string | undefined;
}

/** Work that is still running when the main agent stops. */
export interface BackgroundTask {
  id: string;
  /** Such as `shell`, `subagent` or `workflow`. */
  type: string;
}

export interface HookAnswer {
  /** For the user. */
  notices?: string[];
  /** For the model, after a change. */
  advice?: string | undefined;
  /** For the model: why it may not stop yet. */
  block?: string | undefined;
}

/** The notices and the advice of several worktrees, as one answer. */
export function joinAnswers(answers: readonly HookAnswer[]): HookAnswer {
  const advice = answers.flatMap((answer) => answer.advice ?? []).join("\n");
  return { notices: answers.flatMap(({ notices = [] }) => notices), advice };
}
