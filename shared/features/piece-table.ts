import { withRoom } from '../text/with-room.ts';
import type { Tokens, WordTable } from '../text/word-table.ts';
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

/** A piece is its number with its role in the low bits, so that reading a role costs no look-up. */
export const ROLE_BITS = 3;
export const ROLE_MASK = (1 << ROLE_BITS) - 1;

const NAME_TAIL = /^(?:[djhrsw]|'s?)$/;

/** The cleaned words, or pieces, that a model has met, and the pieces of each spelling. */
export class PieceTable {
  /** By number. Number 0 is no piece's. */
  readonly texts = [''];
  hashes = new Int32Array(1024);
  /** The pieces that `read` found, text after text, and where each text's end. */
  row = new Int32Array(1024);
  rowEnds = new Int32Array(0);
  private readonly settings: FeatureSettings;
  private readonly cleaner: Cleaner;
  private readonly pieces = new Map<string, number>();
  private readonly fullStop: number;
  private words: WordTable | undefined;
  /** By spelling: 0 until it is met, then its one piece, or minus a place in `lists`. */
  private entries = new Int32Array(1024);
  private found = new Int32Array(0);
  /** Each list is its length, then its pieces. The first is the empty one. */
  private lists = new Int32Array(1024);
  private listsEnd = 2;

  constructor(settings: FeatureSettings) {
    this.settings = settings;
    this.cleaner = new Cleaner(settings);
    this.fullStop = this.intern('.');
  }

  /** Puts the pieces of texts `first` up to `end` in `row`. */
  read(tokens: Tokens, first: number, end: number): void {
    const { offsets } = tokens;
    const base = offsets[first]!;
    this.findEntries(tokens, base, offsets[end]! - base);
    this.rowEnds = withRoom(this.rowEnds, end - first);
    let count = 0;
    for (let text = first; text < end; text++) {
      count = this.expand(offsets[text]! - base, offsets[text + 1]! - base, count);
      this.rowEnds[text - first] = count;
    }
  }

  /** Some pieces of `row`, as people would read them. */
  phrase(from: number, to: number): string {
    return Array.from(this.row.subarray(from, to), (piece) => this.texts[piece >> ROLE_BITS]).join(
      ' ',
    );
  }

  /** In two loops: the first has no branch, so its waits for memory overlap. */
  private findEntries({ words, spellings }: Tokens, base: number, count: number): void {
    if (words !== this.words) {
      this.words = words;
      this.entries.fill(0);
      this.listsEnd = 2;
    }
    const entries = (this.entries = withRoom(this.entries, words.spellingCount));
    const found = (this.found = withRoom(this.found, count));
    for (let at = 0; at < count; at++) found[at] = entries[spellings[base + at]!]!;
    const unmet = found.subarray(0, count);
    for (let at = unmet.indexOf(0); at >= 0; at = unmet.indexOf(0, at + 1)) {
      const spelling = spellings[base + at]!;
      found[at] = entries[spelling] ||= this.enter(words, spelling);
    }
  }

  /** Appends one text's pieces to the `first` that `row` has, and returns how many it then has. */
  private expand(from: number, to: number, first: number): number {
    const { found, lists } = this;
    let row = (this.row = withRoom(this.row, first + to - from));
    let count = first;
    for (let token = from; token < to; token++) {
      const entry = found[token]!;
      if (entry > 0) {
        row[count++] = entry;
        continue;
      }
      const length = lists[-entry]!;
      const most = count + length + to - token;
      if (most > row.length) row = this.row = withRoom(row, most);
      for (let at = 1; at <= length; at++) row[count++] = lists[at - entry]!;
    }
    return this.joinNames(first, count);
  }

  /** "Donald J. Trump's", "Biden's" and "@a @b" are each one someone. */
  private joinNames(first: number, count: number): number {
    const { row, fullStop } = this;
    let kept = first;
    for (let at = first; at < count;) {
      const piece = (row[kept++] = row[at++]!);
      if ((piece & ROLE_MASK) !== Role.someone) continue;
      for (; at < count; at++) {
        const endsInitial = row[at] === fullStop && (row[at - 1]! & ROLE_MASK) === Role.nameTail;
        if ((row[at]! & ROLE_MASK) < Role.someone && !endsInitial) break;
      }
    }
    return kept;
  }

  private enter(words: WordTable, spelling: number): number {
    const kind = words.kind(words.wordOf(spelling));
    const pieces =
      this.cleaner.piecesOfKind(kind) ?? this.cleaner.pieces(words.spelling(spelling), kind);
    if (pieces.length <= 1) return pieces.length === 1 ? this.intern(pieces[0]!) : -1;
    const start = this.listsEnd;
    this.lists = withRoom(this.lists, start + pieces.length + 1);
    this.lists[this.listsEnd++] = pieces.length;
    for (const piece of pieces) this.lists[this.listsEnd++] = this.intern(piece);
    return -start;
  }

  private intern(text: string): number {
    const known = this.pieces.get(text);
    if (known !== undefined) return known;
    const number = this.texts.push(text) - 1;
    const piece = (number << ROLE_BITS) | this.roleOf(text);
    this.pieces.set(text, piece);
    if (number === this.hashes.length) this.hashes = withRoom(this.hashes, number + 1);
    this.hashes[number] = hashText(text);
    return piece;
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
