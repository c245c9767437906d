import { isAbsolute, join } from "node:path";
import { homeFolder } from "../files/paths.js";

/** The file that gives one user's defaults for all projects. */
export function personalConfigPath(env: NodeJS.ProcessEnv = process.env, platform: string = process.platform): string {
  return join(userConfigFolder(env, platform), "complexity-monitor", "config.json");
}

function userConfigFolder({ XDG_CONFIG_HOME, APPDATA }: NodeJS.ProcessEnv, platform: string): string {
  // A relative folder would count from the project, which could then bring a "personal" config of its own.
  if (XDG_CONFIG_HOME && isAbsolute(XDG_CONFIG_HOME)) return XDG_CONFIG_HOME;
  if (platform === "win32") return APPDATA || join(homeFolder(), "AppData", "Roaming");
  return platform === "darwin" ? join(homeFolder(), "Library", "Application Support") : join(homeFolder(), ".config");
}
