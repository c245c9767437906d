// How each host takes a plugin from a local folder. We never write a host's settings ourselves.
import { VERSION } from "../../../project/version.js";
import type { HostName } from "../../../scripts/hosts/host-list.js";

/** One run of the host's own program. */
export interface Step {
  args: string[];
  /** The failure that only says that there was nothing to do. */
  isDone?: RegExp;
}

export interface Setup {
  npmPackage: string;
  /** By path in the plugin's folder. */
  manifests: Record<string, object>;
  env?: Record<string, string>;
  install: (folder: string) => Step[];
  uninstall: Step[];
  /** What is left to the user. */
  approval: string;
}

const NAME = "complexity-monitor";
/** Not the name of the repository's marketplace, which the user may have added too. */
const MARKETPLACE = `${NAME}-local`;
const PLUGIN = `${NAME}@${MARKETPLACE}`;
const MANIFEST = {
  name: NAME,
  version: VERSION,
  description: "Measures code complexity after every edit, silently, and keeps a self-clearing .complexity-log.md.",
};
const CLAUDE_STYLE_MANIFESTS = {
  ".claude-plugin/plugin.json": MANIFEST,
  ".claude-plugin/marketplace.json": {
    name: MARKETPLACE,
    owner: { name: `${NAME} contributors` },
    plugins: [{ name: NAME, source: "./" }],
  },
};

export const SETUPS: Record<HostName, Setup> = {
  codex: {
    npmPackage: "@openai/codex",
    manifests: CLAUDE_STYLE_MANIFESTS,
    install: (folder) => [{ args: ["plugin", "marketplace", "add", folder] }, { args: ["plugin", "add", PLUGIN] }],
    uninstall: [
      { args: ["plugin", "remove", PLUGIN] },
      { args: ["plugin", "marketplace", "remove", MARKETPLACE], isDone: /is not configured/ },
    ],
    approval:
      "Start Codex and trust the plugin's six hooks when it asks, or under /hooks. Until then, nothing is measured.",
  },
  copilot: {
    npmPackage: "@github/copilot",
    manifests: CLAUDE_STYLE_MANIFESTS,
    install: (folder) => [
      { args: ["plugin", "marketplace", "add", folder], isDone: /already registered/ },
      { args: ["plugin", "install", PLUGIN] },
    ],
    uninstall: [
      { args: ["plugin", "uninstall", PLUGIN], isDone: /is not installed/ },
      { args: ["plugin", "marketplace", "remove", MARKETPLACE], isDone: /is not registered/ },
    ],
    approval: "There is nothing to approve. The plugin works from Copilot's next session on.",
  },
  gemini: {
    npmPackage: "@google/gemini-cli",
    manifests: { "gemini-extension.json": MANIFEST },
    // This trusts our own folder for one command. Otherwise --consent would add the working folder to the trusted ones.
    env: { GEMINI_CLI_TRUST_WORKSPACE: "true" },
    install: (folder) => [{ args: ["extensions", "link", folder, "--consent"], isDone: /is already installed/ }],
    uninstall: [{ args: ["extensions", "uninstall", NAME], isDone: /Extension not found/ }],
    approval: "Gemini's warning about extensions was accepted for you. The plugin works from its next session on.",
  },
};
