const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) => Buffer.from(Uint32Array.from([...text], (one) => one.codePointAt(0)!).buffer);

export const ENCODERS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with BOM": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": utf16,
  "UTF-16LE with BOM": (text) => utf16(`\uFEFF${text}`),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "UTF-16BE with BOM": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-32LE": utf32,
  "UTF-32LE with BOM": (text) => utf32(`\uFEFF${text}`),
  "UTF-32BE": (text) => utf32(text).swap32(),
  "UTF-32BE with BOM": (text) => utf32(`\uFEFF${text}`).swap32(),
};
