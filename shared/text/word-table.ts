import { ByteTable } from './byte-table.ts';
import { codePointAt, EMOJI, isDigit, LETTER, typeOf } from './characters.ts';
import { withRoom } from './with-room.ts';

export const TokenKind = {
  word: 0,
  hashtag: 1,
  mention: 2,
  link: 3,
  /** Whatever starts with a digit. */
  number: 4,
  /** Emoticons too. */
  emoji: 5,
  punctuation: 6,
} as const;

export type TokenKind = (typeof TokenKind)[keyof typeof TokenKind];

/** The word, and the spelling, that every link has. */
export const LINK = 0;
const LINK_TEXT = '<link>';

/** A longer token is cut, so that no input can fill the table with a few of them. */
const MAX_TOKEN_BYTES = 280;
const MAX_SPELLINGS = 500_000;
const MAX_SPELLING_BYTES = 16 * 1024 * 1024;

/** From a word's bytes alone, so that it cannot depend on which spelling came first. */
function kindOf(bytes: Buffer, length: number): TokenKind {
  const first = codePointAt(bytes, 0, length);
  if (typeOf(first) === LETTER) return isDigit(first) ? TokenKind.number : TokenKind.word;
  if (typeOf(first) === EMOJI) return TokenKind.emoji;
  if (first >= 0x80 || length === 1 || bytes[1] === first) return TokenKind.punctuation;
  if (first === 0x23) return TokenKind.hashtag;
  if (first === 0x40) return TokenKind.mention;
  return first === 0x21 || first === 0x3f ? TokenKind.punctuation : TokenKind.emoji;
}

/** Makes "𝐃𝐨𝐧’𝐭" the same as "Don't". */
function plain(spelling: string): string {
  if (!/[\u0080-\uffff`]/.test(spelling)) return spelling;
  return spelling
    .replace(/[‘’ʼ´`]/g, "'")
    .replace(/[“”]/g, '"')
    .normalize('NFKC');
}

/**
 * Numbers the tokens that a thread has met, twice: as spelt (#NotMyPresident), which features need,
 * and as lower-cased words (#notmypresident), which everything else counts.
 */
export class WordTable {
  private readonly spellings = new ByteTable();
  private readonly words = new ByteTable();
  private wordIds = new Int32Array(1024);
  private kinds = new Uint8Array(1024);
  // Normalizing can make one character eleven times as long.
  private readonly scratch = Buffer.alloc(MAX_TOKEN_BYTES * 12);

  constructor() {
    this.intern(Buffer.from(LINK_TEXT), 0, LINK_TEXT.length);
    this.kinds[LINK] = TokenKind.link;
  }

  /** The number of words. */
  get size(): number {
    return this.words.size;
  }

  get spellingCount(): number {
    return this.spellings.size;
  }

  get isFull(): boolean {
    return this.spellings.size > MAX_SPELLINGS || this.spellings.byteLength > MAX_SPELLING_BYTES;
  }

  word(id: number): string {
    return this.words.text(id);
  }

  kind(id: number): TokenKind {
    return this.kinds[id] as TokenKind;
  }

  /** With its capitals, but with plain quotes and letters. */
  spelling(spellingId: number): string {
    return plain(this.spellings.text(spellingId));
  }

  wordOf(spellingId: number): number {
    return this.wordIds[spellingId]!;
  }

  /** The id of a token's spelling. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    const known = this.spellings.size;
    const cut = end - start > MAX_TOKEN_BYTES ? start + MAX_TOKEN_BYTES : end;
    const spellingId = this.spellings.intern(bytes, start, cut);
    if (spellingId === known) this.addWord(spellingId, bytes, start, cut);
    return spellingId;
  }

  private addWord(spellingId: number, bytes: Uint8Array, start: number, end: number): void {
    const { scratch } = this;
    let length = 0;
    let isPlain = true;
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      isPlain &&= byte < 0x80 && byte !== 0x60;
      scratch[length++] = byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
    }
    if (!isPlain) length = scratch.write(this.spelling(spellingId).toLowerCase());
    const known = this.words.size;
    const id = this.words.intern(scratch, 0, length);
    this.wordIds = withRoom(this.wordIds, spellingId + 1);
    this.wordIds[spellingId] = id;
    if (id < known) return;
    this.kinds = withRoom(this.kinds, id + 1);
    this.kinds[id] = kindOf(scratch, length);
  }
}
