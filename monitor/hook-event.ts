/** What the hooks know of the moment they run in. */
export interface HookEvent {
  /** The project's root, a real path. */
  root: string;
  sessionId: string;
  /** Where the agent stands, which may be another worktree. */
  cwd: string | undefined;
  transcriptPath: string | undefined;
  /** When the hook's process started. */
  time: number;
}

export interface HookAnswer {
  /** For the user. */
  notices?: string[];
  /** For the model, after an edit. */
  advice?: string | undefined;
  /** For the model: why it may not stop yet. */
  block?: string | undefined;
}
