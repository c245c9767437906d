import type { BatchOptions } from "../../project/measure/measure-files.js";
import type { Project } from "../../project/project.js";
import { publishLog, type Published } from "./publish.js";
import { refreshIndex } from "./refresh.js";
import { surveyFiles } from "./survey.js";

/** Writes the log from a look at every file, with no limit of time and no use of the hooks' state. */
export async function rebuildLog(
  project: Project,
  logPath: string,
  options: BatchOptions = {},
): Promise<Published | undefined> {
  const survey = await surveyFiles(project, undefined);
  return publishLog(project.root, logPath, await refreshIndex(project, undefined, survey, logPath, options));
}
