import { join, resolve } from "node:path";
import { languageForPath } from "../../analyzers/registry.js";
import { normalizeText } from "../../project/files/decode.js";
import { isGitIgnored } from "../../project/git/ignored.js";
import { pathWithin, realPath } from "../../project/files/paths.js";
import { readSource } from "../../project/files/read-source.js";
import { createSelection } from "../../project/selection/selection.js";
import { contentOf, type Content } from "../session/texts.js";
import { openTree, rememberTree, treeRootOf } from "../session/trees.js";
import { attempt } from "../../project/state/error-log.js";
import type { HookAnswer, HookEvent } from "../hook-event.js";
import { flagUnmerged } from "./unmerged.js";

/** Records an edit and measures the file. The record comes first: this hook may be killed, or overtaken by Stop. */
export async function noteEdit(event: HookEvent, filePath: string, oldText: Content): Promise<HookAnswer> {
  if (!languageForPath(filePath)) return {};
  const file = realPath(resolve(event.cwd ?? event.root, filePath));
  const root = treeRootOf(event.root, file);
  if (root === undefined) return {};
  const tree = openTree(event.root, root, event.sessionId);
  const path = pathWithin(root, file)!;
  if (createSelection(tree.config)(path) || isGitIgnored(root, path)) return {};
  const text = contentOf(readSource(join(root, path)));
  attempt("recording an edit", () => {
    const { texts } = tree.session;
    const before = typeof oldText === "string" ? normalizeText(oldText) : oldText;
    tree.session.record({ path, at: event.time, before: texts.put(before), after: texts.put(text) });
    rememberTree(event.root, root, event.sessionId);
    flagUnmerged(root);
  });
  if (typeof text !== "string") return {};
  const isSilent = tree.config.feedback === "silent";
  const { measureFile } = await import("../../project/measure/measure-file.js");
  const outcome = await measureFile(root, { path, text }, { isOnlyFile: isSilent });
  if (isSilent || "skipped" in outcome) return {};
  const { adviseOn } = await import("./advise.js");
  return { advice: await adviseOn(event, tree, path, outcome) };
}
