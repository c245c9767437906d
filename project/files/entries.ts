import { type Dirent, readdirSync } from "node:fs";

/** Empty for a folder that is missing or unreadable. */
export function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
