// Guesses the legacy code page of a file that does not declare one. What matters is structure: in Shift-JIS, GBK and
// Big5 a character's second byte can be a backslash or a brace, and the letters of a name must stay letters.
// We do not use chardet, which goes by language statistics: on our short samples of source code it reads 6 of 17.

type ByteRange = readonly [first: number, last: number];

interface Candidate {
  label: string;
  /** The share of the non-ASCII characters that look like ordinary text. */
  plausibility: (text: string, label: string) => number;
}

const WESTERN = "windows-1252";
const SAMPLE_CHARACTERS = 16_384;
/** Bytes 0x80 to 0x9f of windows-1252, which some Node versions decode as Latin-1. */
const WESTERN_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** `undefined` if the encoding is unknown or the bytes are not valid in it. */
export function decodeCodePage(bytes: Buffer, label: string): string | undefined {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    if (decoder.encoding !== WESTERN) return decoder.decode(bytes);
    return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WESTERN_EXTRAS.charAt(byte.charCodeAt(0) - 0x80));
  } catch {
    return undefined;
  }
}

/** The reading that leaves the fewest strings unclosed; of those the most plausible; of those the first. */
export function guessCodePage(bytes: Buffer): string {
  const sample = foreignLines(bytes);
  const readings = candidates().flatMap(({ label, plausibility }) => {
    const text = decodeCodePage(sample, label);
    return text === undefined ? [] : [{ label, unclosed: unclosedStrings(text), share: plausibility(text, label) }];
  });
  readings.sort((a, b) => a.unclosed - b.unclosed || b.share - a.share);
  return readings.find(({ label }) => decodeCodePage(bytes, label) !== undefined)?.label ?? WESTERN;
}

function candidates(): Candidate[] {
  const upper: ByteRange = [0xa1, 0xfe];
  return [
    { label: WESTERN, plausibility: latinShare },
    // Lead bytes of the punctuation, the syllables and the everyday ideographs of each character set.
    {
      label: "euc-kr",
      plausibility: everydayShare(
        [
          [0xa1, 0xa3],
          [0xb0, 0xc8],
        ],
        upper,
      ),
    },
    { label: "windows-1251", plausibility: cyrillicShare },
    {
      label: "gb18030",
      plausibility: everydayShare(
        [
          [0xa1, 0xa3],
          [0xb0, 0xd7],
        ],
        upper,
      ),
    },
    {
      label: "euc-jp",
      plausibility: everydayShare(
        [
          [0xa1, 0xa5],
          [0xb0, 0xcf],
        ],
        upper,
      ),
    },
    {
      label: "shift_jis",
      plausibility: everydayShare(
        [
          [0x81, 0x83],
          [0x88, 0x98],
        ],
        [0x40, 0xfc],
      ),
    },
    { label: "big5", plausibility: everydayShare([[0xa1, 0xc6]], [0x40, 0xfe]) },
    { label: "windows-1250", plausibility: latinShare },
    { label: "macintosh", plausibility: latinShare },
  ];
}

function foreignLines(bytes: Buffer): Buffer {
  const lines: string[] = [];
  let length = 0;
  for (const line of bytes.toString("latin1").split(/[\r\n]/)) {
    if (!/[\x80-\xff]/.test(line)) continue;
    // Cut before a byte that is never the second half of a character.
    lines.push(line.length > SAMPLE_CHARACTERS ? line.slice(0, line.lastIndexOf(" ", SAMPLE_CHARACTERS) + 1) : line);
    length += line.length;
    if (length > SAMPLE_CHARACTERS) break;
  }
  return Buffer.from(`${lines.join("\n")}\n`, "latin1");
}

function unclosedStrings(text: string): number {
  const lines = text.replace(/\\./g, "").split("\n");
  return lines.filter((line) => line.split('"').length % 2 === 0).length;
}

function shareOf(text: string, plausibleIn: (run: string, before: string, after: string) => number): number {
  let plausible = 0;
  let total = 0;
  for (const { 0: run, index } of text.matchAll(/[^\0-\x7f]+/g)) {
    plausible += plausibleIn(run, text.charAt(index - 1), text.charAt(index + run.length));
    total += run.length;
  }
  return plausible / Math.max(total, 1);
}

function isAsciiLetter(character: string): boolean {
  return /[a-z]/i.test(character);
}

/** Accented letters come few at a time, mostly beside plain ones, and symbols do not stand inside words. */
function latinShare(text: string): number {
  return shareOf(text, (run, before, after) => {
    const touching = [before, after].filter(isAsciiLetter).length;
    if (run.length > 4 || /\p{Cc}|\p{Ll}\p{Lu}/u.test(before + run)) return 0;
    if (/^[^\P{Script=Latin}ªºƒ]+$/u.test(run)) return touching > 0 || run.length === 1 ? run.length : run.length * 0.6;
    if (touching === 2) return /^[’´–—…·\xa0]$/.test(run) ? 1 : 0;
    return /^[‘’“”„«»–—…•·°§©®™€£¥±×µ²¡¿ªº\xa0]\p{L}?$|^\p{L}[”»…’]$/u.test(run) ? run.length : 0;
  });
}

function cyrillicShare(text: string): number {
  return shareOf(text, (run, before) => {
    const isWord = /^[«“]?(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+|[—–№])[»”…]?$/.test(run);
    return isWord && !(isAsciiLetter(before) && run.length < 3) ? run.length : 0;
  });
}

function everydayShare(leads: readonly ByteRange[], trails: ByteRange): Candidate["plausibility"] {
  return (text, label) => {
    const pairs = leads.flatMap(bytesIn).flatMap((lead) => bytesIn(trails).flatMap((trail) => [lead, trail, 0x20]));
    const everyday = new Set(new TextDecoder(label).decode(Uint8Array.from(pairs)));
    return shareOf(text, (run, before, after) => {
      // One ideograph inside a Latin word is an accented letter that swallowed its neighbour.
      if (run.length === 1 && (isAsciiLetter(before) || isAsciiLetter(after))) return 0;
      return [...run].filter((character) => everyday.has(character)).length;
    });
  };
}

function bytesIn([first, last]: ByteRange): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
