import { explainText } from "../../../analyzers/explain/explain.js";
import type { Corpus } from "../accuracy/corpus.js";
import { LIMITS, share, sourcesOf } from "./packages.js";

/** How many functions with a cognitive score of 21 to 45 get a plan that leaves every piece within the thresholds. */
export async function countPlans(corpora: Corpus[]) {
  const results: { language: string; complete: boolean }[] = [];
  for (const corpus of corpora) {
    for (const { path, text } of sourcesOf(corpus)) {
      const units = await explainText(text, path, {
        limits: LIMITS,
        only: ({ cognitive, kind }) => kind !== "module" && cognitive >= 21 && cognitive <= 45,
      }).catch(() => []);
      results.push(...units.map(({ plan }) => ({ language: corpus.language, complete: plan?.complete === true })));
    }
  }
  for (const language of [...new Set(results.map((each) => each.language)), "all"]) {
    const own = results.filter((each) => language === "all" || each.language === language);
    console.log(`${language}: a complete plan for ${share(own.filter(({ complete }) => complete).length, own.length)}`);
  }
}
