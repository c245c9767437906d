import { listFiles } from "../../project/selection/list.js";
import { isSame, stampOf } from "../../project/files/stamp.js";
import type { Project } from "../../project/project.js";
import { basisOf, type FileIndex } from "./file-index.js";

/** The files on disk, against the index. */
export interface Survey {
  paths: string[];
  stamps: number[];
  /** Positions in `paths` of the files that the index does not know as they are. */
  stale: number[];
}

export async function surveyFiles(project: Project, index: FileIndex | undefined): Promise<Survey> {
  const { root, config } = project;
  const known = index?.basis === basisOf(config) ? index : undefined;
  const listing = listFiles(root, config);
  const now = Date.now();
  // While git lists the files, look at those that it listed last time.
  const early = known?.paths.map((path) => stampOf(`${root}/${path}`, now)) ?? [];
  const paths = await listing;
  const survey: Survey = { paths, stamps: [], stale: [] };
  const knownPaths = known?.paths ?? [];
  let at = 0;
  paths.forEach((path, position) => {
    while (at < knownPaths.length && knownPaths[at]! < path) at++;
    const isKnown = knownPaths[at] === path;
    const stamp = isKnown ? early[at]! : stampOf(`${root}/${path}`, now);
    survey.stamps.push(stamp);
    if (!isKnown || !isSame(stamp, known!.stamps[at])) survey.stale.push(position);
  });
  return survey;
}
