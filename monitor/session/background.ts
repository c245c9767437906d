// The commands, subagents and workflows that go on after the main agent has stopped.
import { join } from "node:path";
import { readStored, writeStored } from "../../project/state/stored.js";
import type { BackgroundTask } from "../hook-event.js";
import type { LedgerEntry, Session } from "./session.js";
import { subagentTranscripts } from "./transcript.js";

/** `session` is the state in the project itself. */
export function noteBackground(session: Session, tasks: readonly BackgroundTask[]): void {
  if (tasks.length > 0 || hadBackground(session)) writeStored(join(session.folder, "background"), tasks);
}

/** Whether anything was still running at the last Stop. */
export function hadBackground(session: Session): boolean {
  return (readStored<BackgroundTask[]>(join(session.folder, "background"))?.length ?? 0) > 0;
}

/** The files whose last writer is a subagent that is still at work. A workflow's subagents are until it ends. */
export function filesInProgress(
  ledger: readonly LedgerEntry[],
  tasks: readonly BackgroundTask[],
  transcriptPath: string | undefined,
): Set<string> {
  const running = new Set(tasks.map(({ id }) => id));
  const subagents = tasks.some(({ type }) => type === "workflow") ? subagentTranscripts(transcriptPath) : [];
  for (const { agent, workflow } of subagents) if (workflow !== undefined) running.add(agent);
  return new Set(ledger.filter(({ by }) => by?.some((agent) => running.has(agent))).map(({ path }) => path));
}
