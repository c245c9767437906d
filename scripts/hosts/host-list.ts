import { CODEX } from "./codex.js";
import { COPILOT } from "./copilot.js";
import { GEMINI } from "./gemini.js";

/** By the name of each host's program, which is also what a hook is given after `--host`. */
export const HOSTS = { codex: CODEX, copilot: COPILOT, gemini: GEMINI };

export type HostName = keyof typeof HOSTS;
