import { loadCrypto } from "./lazy-modules.cjs";

/** In hex. `hash`, which came with Node 20.12, needs no object and is several times faster on short texts. */
export function sha256(content: string | Uint8Array): string {
  const { hash, createHash } = loadCrypto();
  return hash ? hash("sha256", content) : createHash("sha256").update(content).digest("hex");
}
