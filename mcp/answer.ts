import type { CallToolResult } from "@modelcontextprotocol/server";
import { UserError } from "../project/user-error.js";
import { costOf, harmless, harmlessCopy } from "./text.js";

export const DEFAULT_MAX_CHARACTERS = 4000;
export const MIN_CHARACTERS = 2000;

/** For the keys of the result, and for what the protocol adds to it. */
const ENVELOPE = 220;
const MAIN_LIST_WEIGHT = 4;
const MAX_ERROR_COST = 3000;

export interface Content {
  [key: string]: unknown;
  /** Makes the first list a page: it begins at `offset`, and the answer says where the next one does. */
  page?: { offset: number; limit: number } | undefined;
}

interface List {
  key: string;
  entries: readonly unknown[];
  limit: number;
  weight: number;
  kept: unknown[];
  spent: number;
}

/** The whole result, as JSON, is shorter than `maxCharacters`. Lists lose their ends, and `leftOut` counts those. */
export function answerWith({ page, ...content }: Content, maxCharacters: number, narrowing: string): CallToolResult {
  const lists = Object.entries(content)
    .filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]))
    .map(([key, entries], at) => listOf(key, entries, at === 0, page));
  const frame = harmlessCopy({ ...content, ...Object.fromEntries(lists.map(({ key }) => [key, []])) });
  const assemble = (): Record<string, unknown> => ({
    ...frame,
    ...Object.fromEntries(lists.map(({ key, kept }) => [key, kept])),
    ...remainder(lists, narrowing, page),
  });
  // While the lists are empty the remainder is at its longest, but for the digits of `nextOffset`.
  fill(lists, maxCharacters - ENVELOPE - costOf(assemble()));
  const structuredContent = assemble();
  return { content: [{ type: "text", text: JSON.stringify(structuredContent) }], structuredContent };
}

function listOf(key: string, entries: readonly unknown[], isMain: boolean, page: Content["page"]): List {
  const { offset, limit } = (isMain && page) || { offset: 0, limit: Infinity };
  return { key, entries: entries.slice(offset), limit, weight: isMain ? MAIN_LIST_WEIGHT : 1, kept: [], spent: 0 };
}

/** The list that has had the least of its share goes next, so that a long one crowds out no other. */
function fill(lists: readonly List[], budget: number): void {
  const open = [...lists];
  for (let left = budget; open.length > 0; open.sort((a, b) => a.spent / a.weight - b.spent / b.weight)) {
    const list = open[0]!;
    const hasMore = list.kept.length < Math.min(list.entries.length, list.limit);
    const entry = hasMore ? harmlessCopy(list.entries[list.kept.length]) : undefined;
    const cost = hasMore ? costOf(entry) : Infinity;
    if (cost > left) open.shift();
    else {
      list.kept.push(entry);
      list.spent += cost;
      left -= cost;
    }
  }
}

function remainder(lists: readonly List[], narrowing: string, page: Content["page"]): object {
  const cut = lists.filter(({ entries, kept }) => kept.length < entries.length);
  if (cut.length === 0) return {};
  return {
    ...(page && cut[0] === lists[0] && { nextOffset: page.offset + cut[0]!.kept.length }),
    leftOut: Object.fromEntries(cut.map(({ key, entries, kept }) => [key, entries.length - kept.length])),
    more: `${narrowing}, or raise maxCharacters`,
  };
}

export function errorAnswer(error: unknown): CallToolResult {
  const isExpected = error instanceof UserError;
  if (!isExpected) console.error(error);
  const cause = error instanceof Error ? error.message : String(error);
  const message = isExpected ? cause : `${cause}; try again, or run complexity-monitor doctor in the project`;
  return { content: [{ type: "text", text: harmless(message, MAX_ERROR_COST) }], isError: true };
}
