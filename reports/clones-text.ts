import type { CloneGroup, CloneInstance, ClonesResult } from "../insights/clones/clones.js";
import { terminalText, type Terminal } from "./terminal.js";
import { count, grouped, location } from "./wording.js";

const MAX_COPIES_SHOWN = 8;
const MAX_FILES_NAMED = 3;
const MAX_NAME_LENGTH = 50;
const KINDS: Record<CloneGroup["kind"], (lines: string) => string> = {
  function: (lines) => `a function of ${lines}`,
  statements: (lines) => lines,
  methods: (lines) => `${lines} of methods`,
};

/** The first `top` groups, then the totals. */
export function renderClones(result: ClonesResult, top: number, terminal: Terminal): string {
  const shown = result.groups.slice(0, top).map((group, at) => renderGroup(group, at + 1, terminal));
  const hidden = result.groups.length - shown.length;
  const more = hidden > 0 ? [`${count(hidden, "more clone")}: use --top or --format json.\n`] : [];
  const gaps = [
    ...named(
      "Not searched",
      result.skipped.map(({ path, reason }) => `${path} (${reason})`),
    ),
    ...named("Partly parsed", result.partial),
  ];
  return [...shown, ...more, `${[...totals(result, terminal), ...gaps.map(terminal.colors.dim)].join("\n")}\n`].join(
    "\n",
  );
}

function renderGroup(group: CloneGroup, number: number, { colors }: Terminal): string {
  const { kind, match, lines, instances, context } = group;
  const what = KINDS[kind](count(lines, "line"));
  const note = context ? colors.dim(` (${context === "test" ? "test code" : "data"})`) : "";
  const same = kind === "function" ? "identical bodies" : "identical";
  const difference = match === "identical" ? same : "names or literals differ";
  const shown = instances
    .toSorted((a, b) => Number(b.new ?? false) - Number(a.new ?? false))
    .slice(0, MAX_COPIES_SHOWN);
  const width = Math.max(...shown.map((instance) => placeOf(instance).length));
  const rows = shown.map((instance) => {
    const name =
      instance.function === null
        ? ""
        : `${kind === "function" ? "" : "in "}${terminalText(shortName(instance.function))}`;
    return `   ${placeOf(instance).padEnd(width)}  ${instance.new ? `${colors.red("new")}  ` : ""}${name && colors.dim(name)}`.trimEnd();
  });
  if (instances.length > shown.length) rows.push(`   and ${grouped(instances.length - shown.length)} more`);
  return `${number}. ${colors.bold(`${instances.length} copies of ${what}`)}, ${difference}${note}\n${rows.join("\n")}\n`;
}

/** The lines already say which of a function's callbacks is meant. */
function shortName(name: string): string {
  return name.length > MAX_NAME_LENGTH ? name.replace(/ > .*/s, " > …") : name;
}

function placeOf(instance: CloneInstance): string {
  return terminalText(`${location(instance)}-${instance.endLine}`);
}

function totals({ base, groups, summary }: ClonesResult, { colors }: Terminal): string[] {
  const { percentage, duplicatedLines, codeLines, files, minTokens, minLines } = summary;
  const searched = `${count(codeLines, "line")} of code in ${count(files, "file")}`;
  const all =
    summary.groups === 0
      ? `No clones of at least ${count(minTokens, "token")} and ${count(minLines, "line")} in ${searched}.`
      : `${colors.bold(`${percentage}% duplicated`)}: ${count(summary.groups, "clone")} on ${grouped(duplicatedLines)} of ${searched}.`;
  if (base === undefined) return [all];
  const since = `since ${base.slice(0, 8)}.`;
  return [
    groups.length === 0
      ? colors.green(`No new clones ${since}`)
      : colors.red(`${count(groups.length, "new clone")} ${since}`),
    all,
  ];
}

function named(title: string, files: readonly string[]): string[] {
  if (files.length === 0) return [];
  const rest = files.length > MAX_FILES_NAMED ? ` and ${grouped(files.length - MAX_FILES_NAMED)} more` : "";
  return [terminalText(`${title}: ${files.slice(0, MAX_FILES_NAMED).join(", ")}${rest}.`)];
}
