import { loadCrypto } from "./lazy-modules.cjs";

type Shortcut = (text: string) => string | undefined;

let shortcut: Shortcut | undefined;

/** It is asked first for every text, and may decline. */
export function hashFirstWith(given: Shortcut): void {
  shortcut = given;
}

/** In hex. `hash`, which came with Node 20.12, needs no object and is several times faster on short texts. */
export function sha256(content: string | Uint8Array): string {
  const known = typeof content === "string" ? shortcut?.(content) : undefined;
  if (known !== undefined) return known;
  const { hash, createHash } = loadCrypto();
  return hash ? hash("sha256", content) : createHash("sha256").update(content).digest("hex");
}
