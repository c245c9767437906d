import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { expect, test, vi } from "vitest";
import { lightSha256 } from "../../project/light-sha256.js";
import { hashFirstWith, sha256 } from "../../project/sha256.js";

vi.stubGlobal("BUNDLE_DIRECTORY", resolve("dist"));
vi.mock("../../analyzers/parser/machine-code.js", () => ({
  restored: ({ code }: any) => new WebAssembly.Module(code),
}));

const expected = (text: string) => createHash("sha256").update(text).digest("hex");

test("our hasher agrees with Node's, wherever in a block a text ends", () => {
  const texts = Array.from({ length: 300 }, (_, length) => "any text, é 名 😀 \0\ud800".repeat(20).slice(0, length));
  const lengths = Array.from({ length: 130 }, (_, length) => "a".repeat(length));
  for (const text of ["名".repeat(100_000), ...texts, ...lengths]) expect(lightSha256(text)).toBe(expected(text));
});

test("a text too long for its memory goes to Node's", () => {
  hashFirstWith(lightSha256);
  const text = "名".repeat(200_000);
  expect(sha256(text)).toBe(expected(text));
});
