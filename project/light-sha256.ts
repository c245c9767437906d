import { restored } from "../analyzers/parser/machine-code.js";
import { builtCode } from "../analyzers/parser/wasm-path.js";

/** See sha256.wat. */
interface Hasher {
  memory: WebAssembly.Memory;
  hash: (start: number, end: number) => void;
}

const MESSAGE_START = 1024;
const BLOCK_BYTES = 64;
const DIGEST_BYTES = 32;
/** At three bytes each, these fit the hasher's memory. */
const MAX_CHARACTERS = 100_000;

/** `null` once it has failed to load. */
let hasher: Hasher | null | undefined;

/** For a process that hashes one file: loading node:crypto would take several times as long as hashing it. */
export function lightSha256(text: string): string | undefined {
  if (text.length > MAX_CHARACTERS) return undefined;
  if (hasher === undefined) hasher = loadHasher() ?? null;
  return hasher ? hashText(hasher, text) : undefined;
}

/** Only from saved machine code: compiling it would take most of the time that it saves. */
function loadHasher(): Hasher | undefined {
  const code = builtCode("sha256");
  const module = code && restored(code, "default");
  return module && (new WebAssembly.Instance(module).exports as unknown as Hasher);
}

function hashText({ memory, hash }: Hasher, text: string): string {
  const bytes = Buffer.from(memory.buffer);
  const length = bytes.write(text, MESSAGE_START);
  // The padding is a one, zeros, and the length in bits as eight bytes.
  const end = MESSAGE_START + Math.ceil((length + 9) / BLOCK_BYTES) * BLOCK_BYTES;
  bytes.fill(0, MESSAGE_START + length, end)[MESSAGE_START + length] = 0x80;
  bytes.writeUInt32BE(length * 8, end - 4);
  hash(MESSAGE_START, end);
  return bytes.subarray(0, DIGEST_BYTES).swap32().toString("hex");
}
