import type { Container, Section } from "../../analyzer.js";
import { Unmeasurable } from "../../measurement.js";
import { withoutMagics } from "./magics.js";

/** Language ids by the names that kernels give. */
const KERNELS: readonly [RegExp, string][] = [
  [/^i?python|^pyspark|^pypy/, "python"],
  [/^(?:javascript|node(?:js)?)$/, "javascript"],
  [/^(?:typescript|deno)$/, "typescript"],
  [/^(?:c\+\+|x?cpp)/, "cpp"],
  [/^(?:c#|csharp)$/, "csharp"],
  [/^(?:bash|sh|shell)$/, "bash"],
  [/^go(?:lang)?$/, "go"],
];
const NAMED_AS_OURS = ["c", "java", "kotlin", "scala", "ruby", "rust", "swift", "php", "dart"];

function valueAt(json: unknown, ...path: string[]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], json);
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Unmeasurable("not a notebook: its JSON is broken");
  }
}

/** Format 4 has one list of cells, format 3 one in each worksheet. */
function cellsOf(notebook: unknown): unknown[] {
  const [cells, worksheets] = [valueAt(notebook, "cells"), valueAt(notebook, "worksheets")];
  if (Array.isArray(cells)) return cells;
  if (!Array.isArray(worksheets)) throw new Unmeasurable("not a notebook: it has no list of cells");
  return worksheets.flatMap((sheet) => valueAt(sheet, "cells") ?? []);
}

function languageOf(notebook: unknown, firstCell: unknown): string {
  const names = [
    valueAt(notebook, "metadata", "kernelspec", "language"),
    valueAt(notebook, "metadata", "language_info", "name"),
    valueAt(notebook, "metadata", "language"),
    valueAt(firstCell, "language"),
  ];
  const name = names.find((value): value is string => typeof value === "string" && value !== "") ?? "python";
  const kernel = name.toLowerCase();
  const id = NAMED_AS_OURS.includes(kernel) ? kernel : KERNELS.find(([pattern]) => pattern.test(kernel))?.[1];
  if (id !== undefined) return id;
  throw new Unmeasurable(`a notebook in ${name.replace(/[^\w+#. -]/g, "").slice(0, 30)}, which is not supported`);
}

function sourceOf(cell: unknown): string {
  const source = valueAt(cell, "source") ?? valueAt(cell, "input");
  const parts = [source].flat().filter((part) => typeof part === "string");
  return parts.join("").replace(/\r\n?/g, "\n");
}

function sections(text: string): Section[] {
  const notebook = readJson(text);
  const numbered = cellsOf(notebook).map((json, index) => ({ json, cell: index + 1 }));
  const code = numbered.filter(({ json }) => valueAt(json, "cell_type") === "code");
  const language = languageOf(notebook, code[0]?.json);
  return code.map(({ json, cell }) => {
    const original = sourceOf(json);
    return { language, text: withoutMagics(original, language), original, cell };
  });
}

/** Jupyter notebooks: each code cell is measured by itself. */
export default { sections } satisfies Container;
