import type { ScoredSection } from "./engine/section.js";
import type { FileMeasurement } from "./measurement.js";
import type { StructureDescription } from "./structure/description.js";
import { joinCells, readStructure } from "./structure/read-structure.js";

type Load = () => Promise<{ default: StructureDescription }>;

const javascript: Load = () => import("./languages/javascript/javascript-structure.js");
const cFamily: Load = () => import("./languages/c-family/c-family-structure.js");

const DESCRIPTIONS = new Map<string, Load>([
  ["javascript", javascript],
  ["typescript", javascript],
  ["tsx", javascript],
  ["python", () => import("./languages/python/python-structure.js")],
  ["go", () => import("./languages/go/go-structure.js")],
  ["rust", () => import("./languages/rust/rust-structure.js")],
  ["java", () => import("./languages/java/java-structure.js")],
  ["c", cFamily],
  ["cpp", cFamily],
  ["objective-c", cFamily],
  ["csharp", () => import("./languages/csharp/csharp-structure.js")],
  ["ruby", () => import("./languages/ruby/ruby-structure.js")],
  ["php", () => import("./languages/php/php-structure.js")],
  ["swift", () => import("./languages/swift/swift-structure.js")],
  ["kotlin", () => import("./languages/kotlin/kotlin-structure.js")],
  ["scala", () => import("./languages/scala/scala-structure.js")],
  ["dart", () => import("./languages/dart/dart-structure.js")],
  ["bash", () => import("./languages/bash/bash-structure.js")],
]);

/** A language that a library user added has no description, and its files get no structure. */
export async function addStructure(file: FileMeasurement, sections: readonly ScoredSection[]): Promise<void> {
  const load = DESCRIPTIONS.get(sections[0]?.source.language.id ?? "");
  if (!load) return;
  const description = (await load()).default;
  const parts = sections.map((section) => readStructure(section, description));
  file.structure = sections[0]!.source.cell === undefined ? parts[0]! : joinCells(parts);
}
