import { loadOs } from "../lazy-modules.cjs";

/** As `os.homedir`, which asks the same variable first. */
export function homeFolder(): string {
  return process.env[process.platform === "win32" ? "USERPROFILE" : "HOME"] || loadOs().homedir();
}
