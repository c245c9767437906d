import type { Project } from "../project.js";
import { mappingsAsText, withLanguages } from "../selection/language.js";
import { isLasting, type Outcome } from "./measure-file.js";
import { measureFiles, type BatchOptions } from "./measure-files.js";
import { pack, unpack, type Packed } from "./packed.js";
import { MIN_RECORDED_FILES, throughRecord } from "./scan-record.js";
import { measureChanged } from "./stamp-index.js";

/** Measures files on disk, without reading those that are as the last scan of the same `scope` found them. */
export async function rescan(
  project: Project,
  paths: readonly string[],
  scope: string,
  options: BatchOptions,
): Promise<Outcome[]> {
  const { root, config } = project;
  const jobs = withLanguages(
    config,
    paths.map((path) => ({ path })),
  );
  if (options.cache === false || paths.length < MIN_RECORDED_FILES) {
    return (await measureFiles(root, jobs, options)) as Outcome[];
  }
  const name = `${options.detail ?? "core"} ${scope} ${mappingsAsText(config)}`;
  let fresh = new Map<string, Outcome | undefined>();
  const recorded = await throughRecord<Packed>(root, name, paths, async (survey) => {
    fresh = await measureChanged(project, survey, options);
    const lasting = [...fresh].filter(([, outcome]) => isLasting(outcome!));
    return new Map(lasting.map(([path, outcome]) => [path, pack(outcome!)]));
  });
  return paths.map((path) => fresh.get(path) ?? unpack(recorded.get(path)!));
}
