import type { Check } from "../monitor/diagnosis.js";
import { PACKAGE_KEYS, settingsOf, type Setting } from "../project/config/origins.js";
import { packageOf } from "../project/config/packages.js";
import { personalConfigPath } from "../project/config/personal.js";
import type { ConfigSource, OpenedProject } from "./project.js";

/** The values of the project, whose folder is `""`, and of each package that was come across. */
export function settingsByFolder({ project, sources }: OpenedProject): (Setting & { folder: string })[] {
  const folders = new Set(["", ...sources.flatMap(({ folder }) => folder ?? [])]);
  return [...folders].sort().flatMap((folder) => {
    const files = [undefined, folder].flatMap((layer) => sources.filter((source) => source.folder === layer));
    const settings = settingsOf(packageOf(project.config, folder).config, files);
    return settings.filter(({ key }) => folder === "" || PACKAGE_KEYS.test(key)).map((one) => ({ folder, ...one }));
  });
}

/** For `doctor`: each config file with what is wrong with it, and then each value that a file chose. */
export function configChecks(opened: OpenedProject): Check[] {
  const { sources, project } = opened;
  const own = sources.find(({ folder }) => folder === "");
  const personal = sources.find(({ folder }) => folder === undefined);
  const feedback = `(feedback: ${project.config.feedback})`;
  const chosen = settingsByFolder(opened).filter(({ file, folder }) => file && (!folder || file !== personal?.file));
  return [
    ...checksOf("Config", own, `${own?.file ?? "none, so the defaults hold"} ${feedback}`),
    ...checksOf(
      "Personal",
      personal,
      personal ? `${personal.file} (gates do not use it)` : `none at ${personalConfigPath()}`,
    ),
    ...sources.filter(({ folder }) => folder).flatMap(packageChecks),
    ...chosen.map(({ key, value, file }) => ok("Setting", `${key} is ${JSON.stringify(value)}, from ${file}`)),
    ...(chosen.length > 0 ? [ok("Setting", "every other value is the default")] : []),
  ];
}

function packageChecks(source: ConfigSource): Check[] {
  const checks = checksOf("Package", source, `${source.file} governs the files in ${source.folder}`);
  const unused = Object.keys(source.layer.choices).filter((key) => !PACKAGE_KEYS.test(key));
  const detail = `${source.file}: only a session that starts in ${source.folder} uses ${unused.join(", ")}`;
  return unused.length === 0 ? checks : [...checks, { subject: "Package", status: "note", detail }];
}

function checksOf(subject: string, source: ConfigSource | undefined, detail: string): Check[] {
  if (!source?.layer.problems.length) return [ok(subject, detail)];
  return source.layer.problems.map((problem) => ({ subject, status: "failed", detail: `${source.file}: ${problem}` }));
}

function ok(subject: string, detail: string): Check {
  return { subject, status: "ok", detail };
}
