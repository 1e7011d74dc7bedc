import {
  APOSTROPHE,
  byteSet,
  codePointAt,
  IS_ALPHANUMERIC,
  isDigit,
  LETTER,
  typeOf,
  widthOf,
} from './characters.ts';

// Each function here takes the start of a token and returns its end, or the start if there is none.

export const UNDERSCORE = 0x5f;

const IS_NUMBER_MARK = byteSet('.,:');
const IS_EYES = byteSet(':;=');
const IS_NOSE = byteSet("-'^");
const IS_MOUTH = byteSet(')(][DPpOoSs/\\|*');
const IS_FACE_START = byteSet('<(^->');
const IS_EXCLAMATION = byteSet('!?');
const IS_LINK_START = byteSet('hwpHWP');
const FACES = ['<3', '</3', '(:', '(;', '^_^', '^.^', '-_-', '-.-', '>_<', '>.<'];
const LINK_STARTS = ['https://', 'http://', 'www.', 'pic.twitter.com/'];

/** `text` is ASCII, and its letters match in either case. */
export function startsWith(bytes: Uint8Array, start: number, end: number, text: string): boolean {
  if (start + text.length > end) return false;
  for (let at = 0; at < text.length; at++) {
    const byte = bytes[start + at]!;
    if ((byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte) !== text.charCodeAt(at)) return false;
  }
  return true;
}

function prefixEnd(bytes: Uint8Array, start: number, end: number, prefixes: string[]): number {
  for (let at = 0; at < prefixes.length; at++) {
    if (startsWith(bytes, start, end, prefixes[at]!)) return start + prefixes[at]!.length;
  }
  return start;
}

export function linkEnd(bytes: Uint8Array, start: number, end: number): number {
  if (!IS_LINK_START[bytes[start]!]) return start;
  let at = prefixEnd(bytes, start, end, LINK_STARTS);
  if (at === start) return start;
  // "Www. Nice" has no link, but a link cut off after its scheme is one.
  if (bytes[at - 1] === 0x2e && (at === end || !IS_ALPHANUMERIC[bytes[at]!])) return start;
  while (at < end && bytes[at]! > 0x20 && bytes[at]! < 0x80) at++;
  return at;
}

/** Letters, digits and underscores: what may follow # or @. */
export function nameEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (;;) {
    while (at < end && (IS_ALPHANUMERIC[bytes[at]!] === 1 || bytes[at] === UNDERSCORE)) at++;
    if (at === end || bytes[at]! < 0x80) return at;
    if (typeOf(codePointAt(bytes, at, end)) !== LETTER) return at;
    at += widthOf(bytes[at]!);
  }
}

/** Keeps "don't", "1,000" and "10:30" whole. */
export function wordEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = nameEnd(bytes, start, end);
  while (at < end) {
    const next = at + widthOf(bytes[at]!);
    const joins = IS_NUMBER_MARK[bytes[at]!]
      ? isDigit(bytes[start]!) && isDigit(bytes[at - 1]!) && next < end && isDigit(bytes[next]!)
      : typeOf(codePointAt(bytes, at, end)) === APOSTROPHE &&
        typeOf(codePointAt(bytes, next, end)) === LETTER;
    if (!joins) break;
    at = nameEnd(bytes, next, end);
  }
  return at;
}

export function emoticonEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  if (IS_EYES[bytes[start]!]) {
    const mouth = start + 1 < end && IS_NOSE[bytes[start + 1]!] ? start + 2 : start + 1;
    if (mouth < end && IS_MOUTH[bytes[mouth]!]) at = mouth + 1;
  } else if (IS_FACE_START[bytes[start]!]) {
    at = prefixEnd(bytes, start, end, FACES);
  }
  if (at === start || at === end) return at;
  // Not in "Note:Please", "<30" or "ftp://".
  const isOpen = IS_ALPHANUMERIC[bytes[at - 1]!] === 1 || bytes[at - 1] === 0x2f;
  const goesOn = IS_ALPHANUMERIC[bytes[at]!] === 1 || bytes[at] === 0x2f;
  return isOpen && goesOn ? start : at;
}

/** A mark and its repeats, such as "..." or "?!?". */
export function punctuationEnd(bytes: Uint8Array, start: number, end: number): number {
  const mark = bytes[start]!;
  // The next ampersand may open an entity.
  if (mark === 0x26) return start + 1;
  let at = start + 1;
  while (at < end && (bytes[at] === mark || IS_EXCLAMATION[mark]! & IS_EXCLAMATION[bytes[at]!]!)) {
    at++;
  }
  return at;
}

function isFlagHalf(codePoint: number): boolean {
  return codePoint >= 0x1f1e6 && codePoint <= 0x1f1ff;
}

/** One character beyond ASCII, or the two of a flag. */
export function symbolEnd(bytes: Uint8Array, start: number, end: number): number {
  const next = start + widthOf(bytes[start]!);
  const isFlag =
    isFlagHalf(codePointAt(bytes, start, end)) && isFlagHalf(codePointAt(bytes, next, end));
  return isFlag ? next + 4 : next;
}

/** Such as `&lt;` or `&#39;`. */
export function entityEnd(bytes: Uint8Array, start: number, end: number): number {
  const name = start + 1 < end && bytes[start + 1] === 0x23 ? start + 2 : start + 1;
  let at = name;
  while (at < end && IS_ALPHANUMERIC[bytes[at]!]) at++;
  return at > name && at < end && bytes[at] === 0x3b ? at + 1 : start;
}
