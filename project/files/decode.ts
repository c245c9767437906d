import { isUtf8 } from "node:buffer";
import { decodeCodePage, guessCodePage } from "./code-page.js";
import { decodeWide, detectWideEncoding } from "./wide-encoding.js";

/** Python's and Ruby's names for encodings that TextDecoder knows by another. */
const ALIASES: Record<string, string> = {
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  cp874: "windows-874",
  eucjp: "euc-jp",
  euckr: "euc-kr",
  shiftjis: "shift_jis",
  macroman: "macintosh",
  latin1: "windows-1252",
  latin2: "iso-8859-2",
  latin9: "iso-8859-15",
};

/** A file's text however it was saved: no byte-order mark, and every line ending in `\n`. */
export function decodeText(bytes: Uint8Array): string {
  return normalizeText(decodeCharacters(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)));
}

/** The same for a text that someone else has decoded. */
export function normalizeText(decoded: string): string {
  let text = decoded;
  if (text.startsWith("\uFEFF")) text = text.replace(/^\uFEFF+/, "");
  // DOS editors end a file with Ctrl-Z.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  // CR CR LF is what a second conversion to CRLF leaves: still one line end.
  return text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
}

function decodeCharacters(bytes: Buffer): string {
  const wide = detectWideEncoding(bytes);
  if (wide) return decodeWide(bytes, wide);
  const utf8 = bytes.toString("utf8");
  if (isUtf8(bytes) || utf8.startsWith("\uFEFF")) return utf8;
  const declared = decodeAsDeclared(bytes);
  if (declared !== undefined) return declared;
  if (isMostlyIntact(utf8)) return utf8;
  return decodeCodePage(bytes, guessCodePage(bytes)) ?? bytes.toString("latin1");
}

/** A `coding:` comment in the first two lines, as Python, Ruby, Emacs and Vim read it. */
function decodeAsDeclared(bytes: Buffer): string | undefined {
  const head = bytes
    .toString("latin1", 0, 512)
    .split(/\r\n?|\n/, 2)
    .join("\n");
  const name = /^[ \t]*(?:#|\/[/*]).*?coding[:=][ \t]*([\w.-]+)/m.exec(head)?.[1]?.toLowerCase();
  if (!name || name.startsWith("utf")) return undefined;
  const label = name.replace(/-(?:unix|dos|mac)$/, "").replaceAll("_", "-");
  return decodeCodePage(bytes, ALIASES[label.replaceAll("-", "")] ?? label);
}

/** UTF-8 with a few stray bytes, as left by a paste from an older file. */
function isMostlyIntact(text: string): boolean {
  const foreign = text.replace(/[\0-\x7f]+/g, "");
  const intact = foreign.replaceAll("\uFFFD", "").length;
  return intact > 2 * (foreign.length - intact);
}
