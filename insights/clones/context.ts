// Why a clone may not be worth acting on. Such clones are listed and counted, but rank last.
import { configuredAsTest, isTestFile } from "../../project/selection/test-files.js";
import type { Config } from "../../project/config/schema.js";
import type { Sequence } from "./fingerprint.js";
import { sum } from "./groups.js";
import { statementsOf, type Repeat } from "./repeats.js";

export type CloneContext = "test" | "data";

/** The share of a clone's tokens that makes it data. */
const MIN_DATA_SHARE = 0.5;
/** Such as `locale/pt-br.js`, `i18n/datepicker-ar.js` and `locales/de/format.ts`. */
const TRANSLATION =
  /(?:^|\/)(?:i18n|l10n|langs?|locales?|translations?)\/(?:[^/]*[_.-])?[a-z]{2,3}(?:[_-][A-Za-z\d]{2,8}){0,2}(?:\.\w+$|\/)/;

export function isTestCode(config: Config, { sheet: { path }, owner }: Sequence): boolean {
  return owner?.test ? configuredAsTest(config, path) !== false : isTestFile(config, path);
}

/** A clone is in test code unless two of its copies are outside it. */
export function cloneContext(config: Config, repeat: Repeat): CloneContext | undefined {
  if (repeat.starts.filter(({ sequence }) => !isTestCode(config, sequence)).length < 2) return "test";
  return isMostlyData(repeat) || isInTranslations(repeat) ? "data" : undefined;
}

function isMostlyData({ starts, length }: Repeat): boolean {
  const statements = statementsOf(starts[0]!, length);
  return sum(statements, "data") >= sum(statements, "tokens") * MIN_DATA_SHARE;
}

/** Each translation has to stand alone, with its own plural rules and its own wrapper. */
function isInTranslations({ starts }: Repeat): boolean {
  const paths = new Set(starts.map(({ sequence }) => sequence.sheet.path));
  const translations = [...paths].filter((path) => TRANSLATION.test(path)).length;
  return translations > 1 && translations > paths.size / 2;
}
