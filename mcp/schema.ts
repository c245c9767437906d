import type { StandardSchemaWithJSON } from "@modelcontextprotocol/server";
import english from "zod/v4/locales/en.js";
import * as z from "zod/mini";
import { oneOf } from "../project/choices.js";
import { UserError } from "../project/user-error.js";

/** For the SDK to list. It lets every value pass: the SDK's own errors have no bound and do not say how to fix the call. */
export function listedSchema(schema: z.ZodMiniObject): StandardSchemaWithJSON {
  // Without `$schema`, which some older clients refuse; what is left means the same in every dialect.
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, { override: dropImpliedBounds });
  const jsonSchema = { input: () => json, output: () => json };
  return { "~standard": { version: 1, vendor: "complexity-monitor", validate: (value) => ({ value }), jsonSchema } };
}

/** They would cost context and say nothing. */
function dropImpliedBounds({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
}

/** Some models fill every argument that they have no use for with `null` or `""`. Throws a `UserError`. */
export function parseArguments<Schema extends z.ZodMiniObject>(schema: Schema, given: unknown): z.output<Schema> {
  const entries = Object.entries(given ?? {}).filter(([, value]) => value !== null && value !== "");
  for (const [name] of entries) oneOf("argument", name, Object.keys(schema.shape));
  const parsed = schema.safeParse(Object.fromEntries(entries), { error: english().localeError });
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0]!;
  throw new UserError(`bad argument '${path.join(".")}' (${message})`, "call again with a value that fits");
}
