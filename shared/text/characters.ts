export const SPACE = 0;
export const LETTER = 1;
export const SYMBOL = 2;
export const EMOJI = 3;
export const APOSTROPHE = 4;

/**
 * Beyond ASCII, all is a letter but these. Fixed ranges stand in for Unicode properties, whose
 * tables differ between versions of Node, as a model's labels must not. The first match wins.
 */
const RANGES: [from: number, to: number, type: number][] = [
  [0x80, 0xa0, SPACE],
  [0xad, 0xad, SPACE],
  [0xb4, 0xb4, APOSTROPHE],
  [0xa1, 0xbf, SYMBOL],
  [0xd7, 0xd7, SYMBOL],
  [0xf7, 0xf7, SYMBOL],
  [0x2bc, 0x2bc, APOSTROPHE],
  [0x60c, 0x60c, SYMBOL], // Arabic comma
  [0x61f, 0x61f, SYMBOL], // Arabic question mark
  [0x964, 0x965, SYMBOL], // Devanagari full stops
  [0x2000, 0x200f, SPACE],
  [0x2018, 0x2019, APOSTROPHE],
  [0x2028, 0x202f, SPACE],
  [0x205f, 0x206f, SPACE],
  [0x20d0, 0x20ff, SPACE], // keycaps and other enclosing marks
  [0x2300, 0x23ff, EMOJI],
  [0x2600, 0x27bf, EMOJI],
  [0x2800, 0x2800, SPACE],
  [0x2b00, 0x2bff, EMOJI],
  [0x2010, 0x2bff, SYMBOL],
  [0x3000, 0x3000, SPACE],
  [0x3001, 0x303f, SYMBOL],
  [0xe000, 0xf8ff, SPACE], // private use
  [0xfe00, 0xfe0f, SPACE], // variation selectors
  [0xfe10, 0xfe6f, SYMBOL],
  [0xfeff, 0xfeff, SPACE],
  [0xff01, 0xff0f, SYMBOL],
  [0xff1a, 0xff20, SYMBOL],
  [0xfff0, 0xffff, SPACE],
  [0x1f3fb, 0x1f3ff, SPACE], // skin tones
  [0x1f000, 0x1faff, EMOJI],
];
const LAST_LETTER = 0x3ffff;

const TYPES = new Uint8Array(0x20000).fill(LETTER);
for (const [from, to, type] of RANGES.toReversed()) TYPES.fill(type, from, to + 1);
TYPES.fill(SPACE, 0, 0x80).fill(SYMBOL, 0x21, 0x7f);
TYPES.fill(LETTER, 0x30, 0x3a).fill(LETTER, 0x41, 0x5b).fill(LETTER, 0x61, 0x7b);
TYPES[0x27] = TYPES[0x60] = APOSTROPHE;

/** By byte: 1 for an ASCII letter or digit. */
export const IS_ALPHANUMERIC = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte < 0x80 && TYPES[byte] === LETTER),
);

const REPLACEMENT = 0xfffd;

/** Digits are letters here. */
export function typeOf(codePoint: number): number {
  if (codePoint < TYPES.length) return TYPES[codePoint]!;
  return codePoint <= LAST_LETTER ? LETTER : SPACE;
}

/** By byte: 1 for each of some ASCII characters. */
export function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const byte of Buffer.from(characters)) set[byte] = 1;
  return set;
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** The length of the UTF-8 sequence that `lead` opens. */
export function widthOf(lead: number): number {
  return lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** U+FFFD, which counts as a space, where the bytes are not UTF-8 or `at` is past the end. */
export function codePointAt(bytes: Uint8Array, at: number, end: number): number {
  if (at >= end) return REPLACEMENT;
  const lead = bytes[at]!;
  if (lead < 0x80) return lead;
  const width = widthOf(lead);
  if (width === 1 || at + width > end) return REPLACEMENT;
  let codePoint = lead & (0x7f >> width);
  for (let next = at + 1; next < at + width; next++) {
    if ((bytes[next]! & 0xc0) !== 0x80) return REPLACEMENT;
    codePoint = (codePoint << 6) | (bytes[next]! & 0x3f);
  }
  return codePoint;
}
