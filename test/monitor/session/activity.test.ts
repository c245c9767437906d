// The client writes its transcript late, so these changes are newer than what it covers.
import { join } from "node:path";
import { expect, test } from "vitest";
import { Activity } from "../../../monitor/session/activity.js";
import { MAIN_AGENT } from "../../../monitor/session/tools.js";
import { folderWith } from "../../project/files/temporary-folder.js";

/** The transcript ends with one Bash call at `calledAt`, and the call's own hook has left this note. */
function activity(calledAt: number, note: object, ifTooRecent: "wait" | "postpone") {
  const content = [{ type: "tool_use", id: "call", name: "Bash", input: { command: "make" } }];
  const entry = { type: "assistant", timestamp: new Date(calledAt).toISOString(), message: { content } };
  const transcriptPath = join(folderWith({ "t.jsonl": JSON.stringify(entry) }), "t.jsonl");
  const session: any = { calls: () => [{ call: "call", agent: MAIN_AGENT, durationMs: 40, ...note }] };
  return new Activity({ session, transcriptPath, since: 0, ifTooRecent });
}

test("a save at a dialog is the user's as soon as the hook says that the command ran later", () => {
  const savedAt = Date.now();
  const later = activity(savedAt - 1000, { at: savedAt + 1000 }, "postpone");
  const earlier = activity(savedAt - 1000, { at: savedAt - 900 }, "postpone");
  expect([later, earlier].map((each) => each.authorOf(savedAt, "a.js").whose)).toEqual(["user", "undecided"]);
});

test("a change beside a running background command stays open, however long we waited", () => {
  const changedAt = Date.now();
  const running = activity(changedAt - 1000, { at: changedAt - 900, isBackground: true }, "wait");
  expect(running.authorOf(changedAt, "a.js")).toEqual({ whose: "undecided" });
});
