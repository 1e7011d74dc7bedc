import { withRoom } from '../text/with-room.ts';
import type { WordTable } from '../text/word-table.ts';
import { Cleaner, SOMEONE, STRETCHED } from './cleaning.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { endsClause, isNegator } from './negation.ts';
import { hashText } from './term-hash.ts';

export const Role = {
  plain: 0,
  negator: 1,
  clauseEnd: 2,
  /** A remark on the piece before it: a term, but no link in a chain of words. */
  aside: 3,
  someone: 4,
  /** An initial or a possessive, which belongs to a name that it follows. */
  nameTail: 5,
} as const;

const NAME_TAIL = /^(?:[djhrsw]|'s?)$/;

/** The cleaned words, or pieces, that a model has met, and the pieces of each spelling. */
export class PieceTable {
  readonly texts: string[] = [];
  hashes = new Int32Array(1024);
  roles = new Uint8Array(1024);
  /** The pieces that `read` found. */
  row = new Int32Array(1024);
  private readonly settings: FeatureSettings;
  private readonly cleaner: Cleaner;
  private readonly ids = new Map<string, number>();
  private readonly fullStop: number;
  private words: WordTable | undefined;
  /** By spelling: 0 until it is met, then its one piece plus one, or minus a place in `lists`. */
  private entries = new Int32Array(1024);
  /** Each list is its length, then its pieces. */
  private lists = new Int32Array(1024);
  private listsEnd = 1;

  constructor(settings: FeatureSettings) {
    this.settings = settings;
    this.cleaner = new Cleaner(settings);
    this.fullStop = this.intern('.');
  }

  /** Puts the pieces of some tokens in `row`, and returns how many they are. */
  read(words: WordTable, spellings: Int32Array, from: number, to: number): number {
    if (words !== this.words) {
      this.words = words;
      this.entries.fill(0);
      this.listsEnd = 1;
    }
    if (words.spellingCount > this.entries.length) {
      this.entries = withRoom(this.entries, words.spellingCount);
    }
    if (to - from > this.row.length) this.row = withRoom(this.row, to - from);
    const { entries } = this;
    let { row } = this;
    let count = 0;
    for (let token = from; token < to; token++) {
      const spelling = spellings[token]!;
      const entry = entries[spelling] || (entries[spelling] = this.enter(words, spelling));
      if (entry > 0) {
        row[count++] = entry - 1;
        continue;
      }
      const { lists } = this;
      const length = lists[-entry]!;
      const most = count + length + to - token;
      if (most > row.length) row = this.row = withRoom(row, most);
      for (let at = 1; at <= length; at++) row[count++] = lists[at - entry]!;
    }
    return this.joinNames(count);
  }

  /** Some pieces of `row`, as people would read them. */
  phrase(from: number, to: number): string {
    let phrase = this.texts[this.row[from]!]!;
    for (let at = from + 1; at < to; at++) phrase += ` ${this.texts[this.row[at]!]}`;
    return phrase;
  }

  /** "Donald J. Trump's", "Biden's" and "@a @b" are each one someone. */
  private joinNames(count: number): number {
    const { row, roles } = this;
    let kept = 0;
    for (let at = 0; at < count;) {
      const piece = (row[kept++] = row[at++]!);
      if (roles[piece] !== Role.someone) continue;
      for (; at < count; at++) {
        const endsInitial = row[at] === this.fullStop && roles[row[at - 1]!] === Role.nameTail;
        if (roles[row[at]!]! < Role.someone && !endsInitial) break;
      }
    }
    return kept;
  }

  private enter(words: WordTable, spelling: number): number {
    const kind = words.kind(words.wordOf(spelling));
    const pieces =
      this.cleaner.piecesOfKind(kind) ?? this.cleaner.pieces(words.spelling(spelling), kind);
    if (pieces.length === 1) return this.intern(pieces[0]!) + 1;
    const start = this.listsEnd;
    this.lists = withRoom(this.lists, start + pieces.length + 1);
    this.lists[this.listsEnd++] = pieces.length;
    for (const piece of pieces) this.lists[this.listsEnd++] = this.intern(piece);
    return -start;
  }

  private intern(text: string): number {
    const known = this.ids.get(text);
    if (known !== undefined) return known;
    const id = this.texts.push(text) - 1;
    this.ids.set(text, id);
    if (id === this.hashes.length) {
      this.hashes = withRoom(this.hashes, id + 1);
      this.roles = withRoom(this.roles, id + 1);
    }
    this.hashes[id] = hashText(text);
    this.roles[id] = this.roleOf(text);
    return id;
  }

  private roleOf(text: string): number {
    const { hashtags, maskNames } = this.settings;
    if (text === SOMEONE) return Role.someone;
    if (text === STRETCHED || (hashtags === 'both' && /^#[^#]/.test(text))) return Role.aside;
    if (maskNames && NAME_TAIL.test(text)) return Role.nameTail;
    if (isNegator(text)) return Role.negator;
    return endsClause(text) ? Role.clauseEnd : Role.plain;
  }
}
