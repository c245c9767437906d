import type { Command } from "commander";

export interface CommandEntry {
  summary: string;
  /** Lazy, so that a run loads one command's code. `define` adds its arguments, options and action. */
  load: () => Promise<{ define: (command: Command) => void }>;
}

export const COMMANDS: Record<string, CommandEntry> = {
  scan: { summary: "measure code and list its most complex functions", load: () => import("./commands/scan.js") },
  check: {
    summary: "fail on findings, or only on those that are new or worse",
    load: () => import("./commands/check.js"),
  },
  baseline: {
    summary: "accept today's findings, or tighten what was accepted",
    load: () => import("./commands/baseline.js"),
  },
  trend: { summary: "show totals and the worst functions over git history", load: () => import("./commands/trend.js") },
  explain: {
    summary: "show where a function's points come from, and how to lower them",
    load: () => import("./commands/explain.js"),
  },
  flow: { summary: "draw a function's control flow", load: () => import("./commands/flow.js") },
  hotspots: {
    summary: "rank files by how often they change and how complex they are",
    load: () => import("./commands/hotspots.js"),
  },
  coverage: { summary: "find complex functions that tests do not cover", load: () => import("./commands/coverage.js") },
  clones: { summary: "find repeated functions and runs of statements", load: () => import("./commands/clones.js") },
  calls: { summary: "list what functions call, and who calls them", load: () => import("./commands/calls.js") },
  graph: { summary: "show the imports between files, and their cycles", load: () => import("./commands/graph.js") },
  unused: {
    summary: "find functions, exports and files that nothing uses",
    load: () => import("./commands/unused.js"),
  },
  health: {
    summary: "score each file, folder and the project from 0 to 100",
    load: () => import("./commands/health.js"),
  },
  mcp: { summary: "answer an agent's questions as an MCP server on stdio", load: () => import("./commands/mcp.js") },
  log: { summary: "rebuild .complexity-log.md from the code on disk", load: () => import("./commands/log.js") },
  install: {
    summary: "set the plugin up in Codex, Copilot CLI or Gemini CLI",
    load: () => import("./commands/install.js"),
  },
  uninstall: {
    summary: "remove the plugin from Codex, Copilot CLI or Gemini CLI",
    load: () => import("./commands/uninstall.js"),
  },
  doctor: {
    summary: "check the set-up, and say why a file is or is not measured",
    load: () => import("./commands/doctor.js"),
  },
};
