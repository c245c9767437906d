import type { MetricRecipe, MetricRecipes } from "../custom-metric.js";
import type { ScoredSection } from "../engine/section.js";
import type { Unit } from "../engine/unit.js";
import type { FileMeasurement } from "../measurement.js";
import { SectionCounter } from "./section-counter.js";

/**
 * Adds the values to the file and to the sections' units. The sections that it returns also list top-level code and
 * initializers in which something was counted, so that a threshold holds there too.
 */
export function addCustomMetrics(
  file: FileMeasurement,
  sections: readonly ScoredSection[],
  recipes: MetricRecipes,
): ScoredSection[] {
  const counters = sections.map((section) => new SectionCounter(section, textOf(section, file)));
  const languages = [file.language, sections[0]?.source.language.id];
  for (const [name, recipe] of Object.entries(recipes)) {
    if (!appliesTo(recipe, languages)) continue;
    const counts = counters.map((counter) => counter.count(name, recipe));
    if (counts.includes("stopped")) (file.stoppedMetrics ??= []).push(name);
    if (counts.some((count) => typeof count === "string")) continue;
    const byUnit = new Map((counts as ReadonlyMap<Unit, number>[]).flatMap((count) => [...count]));
    (file.custom ??= {})[name] = [...byUnit.values()].reduce((sum, count) => sum + count, 0);
    if (recipe.per !== "file") addToUnits(sections, name, byUnit);
  }
  return sections.map(listingWhatWasCounted);
}

/** Of a Vue or Svelte file only the scripts are read, which is the text that was parsed. */
function textOf({ source }: ScoredSection, { language }: FileMeasurement): string {
  const hasMarkup = language !== source.language.id && source.cell === undefined;
  return hasMarkup ? source.tree.text : source.original;
}

function appliesTo({ languages: wanted }: MetricRecipe, languages: readonly (string | undefined)[]): boolean {
  return wanted?.some((id) => languages.includes(id) || (id === "typescript" && languages.includes("tsx"))) ?? true;
}

function addToUnits(sections: readonly ScoredSection[], name: string, counts: ReadonlyMap<Unit, number>): void {
  for (const [unit, measurement] of sections.flatMap(({ listed, unlisted }) => [...listed, ...unlisted])) {
    (measurement.custom ??= {})[name] = counts.get(unit) ?? 0;
  }
}

function listingWhatWasCounted(section: ScoredSection): ScoredSection {
  const counted = [...section.unlisted].filter(([, { custom = {} }]) => Object.values(custom).some(Boolean));
  if (counted.length === 0) return section;
  return { ...section, listed: new Map([...section.listed, ...counted].sort(([a], [b]) => a.node - b.node)) };
}
