import { TextBatch } from '../text/text-batch.ts';
import { withRoom } from '../text/with-room.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { PieceTable, Role, ROLE_BITS, ROLE_MASK } from './piece-table.ts';
import { hashText, mixHashes } from './term-hash.ts';

/** Texts read together: each step is then one tight loop, over arrays that stay in the cache. */
const BLOCK_TEXTS = 128;

/** An n-gram's origin is where it ends in the row, then whether it is the target's copy, then n. */
const TARGET_COPY = 4;
const ORIGIN_BITS = 3;

/** The one definition of a text's words and word n-grams, for training and scoring alike. */
export class TermReader {
  readonly pieces: PieceTable;
  /**
   * The block's words, each as twice its piece's number, plus one if it is negated. A word's terms
   * never vary, so that callers can cache what `WordTerms` says of it.
   */
  words = new Int32Array(0);
  /** The hashes of the block's word n-grams. */
  grams = new Int32Array(0);
  /** The block's text `i` has the words from `wordOffsets[i]` up to `wordOffsets[i + 1]`. */
  readonly wordOffsets = new Int32Array(BLOCK_TEXTS + 1);
  readonly gramOffsets = new Int32Array(BLOCK_TEXTS + 1);
  /** In words. */
  readonly lengths = new Int32Array(BLOCK_TEXTS);
  private readonly settings: FeatureSettings;
  private origins = new Int32Array(0);
  /** The hashes of the pieces in the row, and where each cell's chain of them ends. */
  private chain = new Int32Array(0);
  private chainEnds = new Int32Array(0);

  constructor(settings: FeatureSettings) {
    this.settings = settings;
    this.pieces = new PieceTable(settings);
  }

  /** Reads the block of texts that starts at `first`, and returns how many they are. */
  read(texts: TextBatch, first: number): number {
    const count = Math.min(BLOCK_TEXTS, texts.count - first);
    const { textColumns, wordGrams, perTarget } = this.settings;
    const cellsPerText = 1 + textColumns.length;
    if (cellsPerText === 1) this.pieces.read(texts.tokens(), first, first + count);
    else this.readCells(texts, first, count);
    this.readWords(count * cellsPerText);

    const { chainEnds, wordOffsets, gramOffsets, lengths } = this;
    let [cellStart, gramCount] = [0, 0];
    for (let text = 0; text < count; text++) {
      const textStart = cellStart;
      const lastCell = (text + 1) * cellsPerText - 1;
      for (let cell = text * cellsPerText; cell <= lastCell; cellStart = chainEnds[cell++]!) {
        for (let n = Math.max(2, wordGrams[0]); n <= wordGrams[1]; n++) {
          gramCount = this.readGrams(n, cellStart, chainEnds[cell]!, gramCount);
        }
      }
      if (perTarget) {
        gramCount = this.repeatGrams(texts.targets[first + text]!, gramOffsets[text]!, gramCount);
      }
      lengths[text] = cellStart - textStart;
      wordOffsets[text + 1] = this.pieces.rowEnds[lastCell]!;
      gramOffsets[text + 1] = gramCount;
    }
    return count;
  }

  /** One of `grams`, as people would read it. */
  gramName(gram: number, target: string): string {
    const origin = this.origins[gram]!;
    const end = origin >> ORIGIN_BITS;
    const phrase = this.pieces.phrase(end - (origin & (TARGET_COPY - 1)), end);
    return origin & TARGET_COPY ? `${phrase} (${target})` : phrase;
  }

  /** Each text, followed by its other text columns. */
  private readCells(texts: TextBatch, first: number, count: number): void {
    const cells = Array.from({ length: count }, (_, text) => [
      texts.text(first + text),
      ...this.settings.textColumns.map((_, column) => texts.columns[column]?.[first + text] ?? ''),
    ]).flat();
    this.pieces.read(texts.tokens().words.tokenize(TextBatch.of(cells)), 0, cells.length);
  }

  /** Makes words of the row of pieces, and leaves in it only those that chain into n-grams. */
  private readWords(cells: number): void {
    const { row, rowEnds, hashes } = this.pieces;
    const { negationWords } = this.settings;
    const words = (this.words = withRoom(this.words, rowEnds[cells - 1]!));
    const chain = (this.chain = withRoom(this.chain, words.length));
    const chainEnds = (this.chainEnds = withRoom(this.chainEnds, cells));
    // A pair and a triple for each word, and each again for the target.
    this.grams = withRoom(this.grams, words.length * 4);
    this.origins = withRoom(this.origins, words.length * 4);
    let length = 0;
    for (let cell = 0, at = 0; cell < cells; cell++) {
      for (let toNegate = 0, end = rowEnds[cell]!; at < end; at++) {
        const piece = row[at]!;
        const role = piece & ROLE_MASK;
        // Arithmetic in place of branches that the processor could not predict.
        toNegate &= Number(role === Role.clauseEnd) - 1;
        words[at] = (piece >> ROLE_BITS) * 2 + (-toNegate >>> 31);
        if (role === Role.aside) continue;
        toNegate = role === Role.negator ? negationWords : toNegate - 1;
        row[length++] = piece;
      }
      chainEnds[cell] = length;
    }
    for (let at = 0; at < length; at++) chain[at] = hashes[row[at]! >> ROLE_BITS]!;
  }

  private readGrams(n: number, from: number, to: number, gramCount: number): number {
    const { chain, grams, origins } = this;
    let count = gramCount;
    for (let end = from + n; end <= to; end++) {
      const pair = mixHashes(chain[end - 2]!, chain[end - 1]!);
      origins[count] = (end << ORIGIN_BITS) | n;
      grams[count++] = n === 2 ? pair : mixHashes(chain[end - 3]!, pair);
    }
    return count;
  }

  private repeatGrams(target: string, from: number, to: number): number {
    const { grams, origins } = this;
    const targetHash = hashText(target);
    for (let at = from; at < to; at++) {
      grams[at + to - from] = mixHashes(targetHash, grams[at]!);
      origins[at + to - from] = origins[at]! | TARGET_COPY;
    }
    return to + to - from;
  }
}
