import { hasAddedLanguages } from "../../analyzers/registry.js";
import { sha256 } from "../hash.js";
import { MeasurementCache } from "./cache.js";
import { ENGINE_ID } from "./engine-id.js";

/**
 * Keeps any other JSON that is worked out from a text in the cache of measurements. `inputs` are all that the value
 * depends on besides the engine. A value that says it is `transient` is not kept.
 */
export async function cachedValue<Value extends object>(
  inputs: readonly string[],
  options: { cache?: boolean | undefined },
  compute: () => Promise<Value>,
): Promise<Value> {
  // The engine's id does not cover a language that a library user added.
  if (options.cache === false || hasAddedLanguages()) return compute();
  const cache = new MeasurementCache();
  const key = sha256([ENGINE_ID, ...inputs].join("\0"));
  const known = cache.read(key);
  if (known !== undefined) return JSON.parse(known) as Value;
  const value = await compute();
  if (!("transient" in value)) cache.write(key, JSON.stringify(value));
  return value;
}
