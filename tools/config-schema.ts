// Writes config.schema.json from the zod schema: npx tsx tools/config-schema.ts
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as z from "zod/mini";
import { configSchema } from "../project/config/file-schema.js";
import { defaultConfig } from "../project/config/schema.js";
import { isRecord } from "../project/is-record.js";

export function configJsonSchema(): string {
  const schema = z.toJSONSchema(configSchema(), { target: "draft-7", io: "input" });
  const described = { title: "complexity-monitor configuration", ...withDefaults(schema, defaultConfig()) };
  return `${JSON.stringify(described, null, 2)}\n`;
}

function withDefaults(schema: Record<string, unknown>, value: unknown): Record<string, unknown> {
  if (!isRecord(value) || !isRecord(schema.properties)) return { ...schema, default: value };
  const properties = Object.entries(schema.properties).map(([key, child]) => [
    key,
    isRecord(child) ? withDefaults(child, value[key]) : child,
  ]);
  return { ...schema, properties: Object.fromEntries(properties) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../config.schema.json", import.meta.url), configJsonSchema());
}
