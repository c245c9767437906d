import { distance } from "fastest-levenshtein";
import { UserError } from "./user-error.js";

const MAX_LISTED = 12;

/** The choice that `given` most likely stands for: a slip of a few letters, else a part of it. */
export function nearest(given: string, choices: readonly string[]): string | undefined {
  const word = given.toLowerCase();
  const ranked = choices
    .map((choice) => ({ choice, edits: distance(word, choice.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  const allowed = Math.min(Math.max(2, word.length / 3), word.length - 1);
  const holdsWord = (choice: string): boolean => word.length > 1 && choice.toLowerCase().includes(word);
  return (ranked.find(({ edits }) => edits <= Math.max(allowed, 0)) ?? ranked.find(({ choice }) => holdsWord(choice)))
    ?.choice;
}

/** `given`, if it is one of the choices. `what` names them: "format", "rule". */
export function oneOf<T extends string>(what: string, given: string, choices: readonly T[]): T {
  if (choices.includes(given as T)) return given as T;
  const guess = nearest(given, choices);
  const all = `choose from ${choices.slice(0, MAX_LISTED).join(", ")}${choices.length > MAX_LISTED ? ", …" : ""}`;
  throw new UserError(`unknown ${what} '${given}'`, guess ? `did you mean '${guess}'?` : all);
}
