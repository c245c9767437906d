import { join } from "node:path";
import { explainFile, type Explanation } from "../findings/explain/explain-file.js";
import { isSame, stampOf } from "../project/files/stamp.js";
import type { Project } from "../project/project.js";

const MAX_REMEMBERED = 32;

const remembered = new Map<string, { stamp: number; explanation: Explanation }>();

/** The cache holds no explanations, so the latest ones are kept here for as long as their file and config stay. */
export async function explainOnce(project: Project, path: string, selector: string | undefined): Promise<Explanation> {
  const key = JSON.stringify([project, path, selector]);
  const stamp = stampOf(join(project.root, path));
  const known = remembered.get(key);
  if (known && isSame(stamp, known.stamp)) return known.explanation;
  const explanation = await explainFile(project, path, { selector, top: 1 });
  remembered.set(key, { stamp, explanation });
  if (remembered.size > MAX_REMEMBERED) remembered.delete(remembered.keys().next().value!);
  return explanation;
}
