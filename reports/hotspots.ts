import type { Hotspot, HotspotsResult, WorstFunction } from "../insights/hotspots/hotspots.js";
import type { FilePair } from "../insights/hotspots/pairs.js";
import { percent } from "./percent.js";
import { renderTable, type Column } from "./table.js";
import type { Terminal } from "./terminal.js";
import { count, grouped } from "./wording.js";

const FILE_COLUMNS: Column<Hotspot>[] = [
  { title: "Score", value: ({ score }) => grouped(score), align: "right" },
  { title: "Commits", value: ({ commits }) => grouped(commits), align: "right" },
  { title: "CC", value: ({ complexity }) => grouped(complexity), align: "right" },
  { title: "Churn", value: (file) => `+${grouped(file.linesAdded)} -${grouped(file.linesDeleted)}`, align: "right" },
  { title: "Age", value: ({ ageDays }) => age(ageDays), align: "right" },
  { title: "File", value: nameOf, shrink: "start" },
  { title: "Worst functions (CC)", value: ({ worstFunctions }) => worstFunctions.map(label).join(", "), shrink: "end" },
];

const PAIR_COLUMNS: Column<FilePair>[] = [
  { title: "Commits", value: ({ sharedCommits }) => grouped(sharedCommits), align: "right" },
  { title: "Strength", value: ({ strength }) => percent(strength), align: "right" },
  { title: "File", value: ({ paths }) => paths[0], shrink: "start" },
  { title: "Changes with", value: ({ paths }) => paths[1], shrink: "start" },
];

export function renderHotspots(result: HotspotsResult, terminal: Terminal): string {
  const { files, pairs, summary } = result;
  if (files.length === 0) return `No commit${periodOf(result)} changed a measured file.\n`;
  const sections = [
    `${shown(files.length, summary.files, "file")} changed in ${count(summary.commits, "commit")}${periodOf(result)}\n`,
    renderTable(files, FILE_COLUMNS, terminal),
    `${terminal.colors.dim("Score is commits × CC, the sum of cyclomatic complexity. Age is since the last change.")}\n`,
  ];
  if (pairs.length > 0) {
    sections.push(
      `Changed together: ${shown(pairs.length, summary.pairs, "pair")}\n`,
      renderTable(pairs, PAIR_COLUMNS, terminal),
    );
  }
  return sections.join("\n");
}

function shown(listed: number, total: number, noun: string): string {
  return listed < total ? `${grouped(listed)} of ${count(total, noun)}` : count(total, noun);
}

function periodOf({ after, before }: HotspotsResult): string {
  const moment = (time: string): string => time.replace("T00:00:00Z", "");
  return (after ? ` from ${moment(after)}` : "") + (before ? ` before ${moment(before)}` : "");
}

function age(days: number): string {
  if (days < 61) return `${days}d`;
  return days < 730 ? `${Math.floor(days / 30.5)}mo` : `${Math.floor(days / 365)}y`;
}

function label({ name, qualifiedName, cyclomatic }: WorstFunction): string {
  return `${name === "<anonymous>" ? qualifiedName : name} (${cyclomatic})`;
}

function nameOf({ path, status, context }: Hotspot): string {
  return `${path}${context ? ` (${context})` : ""}${status === "ok" ? "" : " (partly parsed)"}`;
}
