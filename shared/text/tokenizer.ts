import { decodeHTMLStrict } from 'entities/decode';
import { codePointAt, IS_ALPHANUMERIC, LETTER, SPACE, typeOf } from './characters.ts';
import {
  emoticonEnd,
  entityEnd,
  linkEnd,
  nameEnd,
  punctuationEnd,
  startsWith,
  symbolEnd,
  UNDERSCORE,
  wordEnd,
} from './token-ends.ts';
import { withRoom } from './with-room.ts';
import { LINK, type WordTable } from './word-table.ts';

const AMPERSAND = 0x26;
const ESCAPED_AMPERSAND = '&amp; ';

const IN_NAME = 1;
const OPENS_NAME = 2;
const BYTE_CLASSES = IS_ALPHANUMERIC.slice();
BYTE_CLASSES[0x23] = BYTE_CLASSES[0x40] = OPENS_NAME;

/**
 * Cuts texts into words, hashtags, mentions, links, numbers, emoji and punctuation. It works on
 * UTF-8 bytes because making a string of each tweet, and of each token, would cost more than
 * everything else that a run does.
 */
export class Tokenizer {
  /** The tokens of all the texts added since `reset`. */
  count = 0;
  spellings = new Int32Array(64);
  words: WordTable;

  constructor(words: WordTable) {
    this.words = words;
  }

  reset(words: WordTable): void {
    this.words = words;
    this.count = 0;
  }

  add(bytes: Buffer, start: number, end: number): void {
    const first = this.count;
    if (this.scan(bytes, start, end, true)) return;
    this.count = first;
    // Twice, because tweets that have been through two tools hold "&amp;lt;".
    const text = decodeHTMLStrict(decodeHTMLStrict(bytes.toString('utf8', start, end)));
    const decoded = Buffer.from(text);
    this.scan(decoded, 0, decoded.length, false);
  }

  /** False if it stopped at an entity. */
  private scan(bytes: Buffer, start: number, end: number, stopsAtEntity: boolean): boolean {
    if (this.count + end - start > this.spellings.length) {
      this.spellings = withRoom(this.spellings, this.count + end - start);
    }
    const { words, spellings } = this;
    const classes = BYTE_CLASSES;
    let at = start;
    while (at < end) {
      const byte = bytes[at]!;
      if (byte <= 0x20) {
        at++;
        continue;
      }
      // Nine tokens in ten are ASCII, and end at a space or at one mark before a space.
      let next = at + 1;
      const opensName = classes[byte] !== 0;
      if (opensName) while (next < end && classes[bytes[next]!] === IN_NAME) next++;
      const after = next < end ? bytes[next]! : 0x20;
      if (after <= 0x20 && byte < 0x80) {
        spellings[this.count++] = words.intern(bytes, at, next);
        at = next + 1;
      } else if (
        opensName &&
        after < 0x80 &&
        after !== UNDERSCORE &&
        (next + 1 === end || bytes[next + 1]! <= 0x20)
      ) {
        this.push(words.intern(bytes, at, next));
        at = next;
      } else if (byte !== AMPERSAND || !stopsAtEntity || entityEnd(bytes, at, end) === at) {
        at = this.addOther(bytes, at, end);
      } else if (startsWith(bytes, at, end, ESCAPED_AMPERSAND)) {
        // Nearly every entity is this one, which needs no decoding.
        this.push(words.intern(bytes, at, at + 1));
        at += ESCAPED_AMPERSAND.length;
      } else {
        return false;
      }
    }
    return true;
  }

  private addWord(bytes: Buffer, start: number, end: number): number {
    const next = wordEnd(bytes, start, end);
    const mayBeLink = next < end && (bytes[next] === 0x3a || bytes[next] === 0x2e);
    const afterLink = mayBeLink ? linkEnd(bytes, start, end) : start;
    if (afterLink === start) return this.addToken(bytes, start, next, end);
    this.push(LINK);
    return afterLink;
  }

  private addOther(bytes: Buffer, start: number, end: number): number {
    const byte = bytes[start]!;
    const type = typeOf(codePointAt(bytes, start, end));
    if (type === SPACE) return start + 1;
    if (type === LETTER) return this.addWord(bytes, start, end);
    let next: number;
    if (byte >= 0x80) next = symbolEnd(bytes, start, end);
    else if (byte === 0x23 || byte === 0x40) next = nameEnd(bytes, start + 1, end);
    else next = emoticonEnd(bytes, start, end);
    if (next === start) next = punctuationEnd(bytes, start, end);
    return this.addToken(bytes, start, next, end);
  }

  /** Leaves out the scheme of a link that no space sets apart, as in "#votehttps://t.co/x". */
  private addToken(bytes: Buffer, start: number, next: number, end: number): number {
    let cut = next;
    if (next < end && bytes[next] === 0x3a) {
      const scheme = next - (bytes[next - 1] === 0x73 ? 'https' : 'http').length;
      if (scheme > start && linkEnd(bytes, scheme, end) > scheme) cut = scheme;
    }
    this.push(this.words.intern(bytes, start, cut));
    return cut;
  }

  private push(spellingId: number): void {
    this.spellings[this.count++] = spellingId;
  }
}
