import type { TextBatch } from '../text/text-batch.ts';
import { withRoom } from '../text/with-room.ts';
import type { Tokens } from '../text/word-table.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { UNKNOWN } from './hash-index.ts';
import { RowSums } from './row-sums.ts';
import { gramName, wordTermName } from './term-names.ts';
import { TermReader, type Block } from './term-reader.ts';

/** A term's column, or `UNKNOWN` to leave it out. Its name is made only if it is asked for. */
type ColumnOf = (hash: number, name: () => string) => number;

/** Above this, a row's target no longer has a cache of words to itself. */
export const MAX_CACHED_TARGETS = 8;

/** NaN for a cell that is empty or no number. */
function numberIn(cell: string): number {
  const text = cell.trim();
  if (/^(yes|true)$/i.test(text)) return 1;
  if (/^(no|false)$/i.test(text)) return 0;
  return text !== '' && Number.isFinite(Math.fround(Number(text))) ? Number(text) : NaN;
}

/** Counts a text's terms by column. It remembers each word's, which may be dozens. */
export class RowReader {
  readonly sums = new RowSums();
  /** The cells of `numericColumns`. */
  readonly numbers: Float32Array;
  private readonly settings: FeatureSettings;
  private readonly reader: TermReader;
  private readonly columnOf: ColumnOf;
  /** By target, then by word: where its list starts, or 0. A list ends with `UNKNOWN`. */
  private readonly listStarts = new Map<string, Int32Array>();
  private target = '';
  private starts: Int32Array | undefined;
  private columns = new Int32Array(1024);
  private values = new Float32Array(1024);
  private end = 1;
  /** The texts that `reader` holds. */
  private block: (Block & { tokens: Tokens; first: number }) | undefined;

  constructor(settings: FeatureSettings, columnOf: ColumnOf) {
    this.settings = settings;
    this.columnOf = columnOf;
    this.reader = new TermReader(settings);
    this.numbers = new Float32Array(settings.numericColumns.length);
  }

  /** Fills `sums` and `numbers` from text `i`, and returns its length in words. */
  read(texts: TextBatch, i: number): number {
    const { perTarget, textColumns } = this.settings;
    const { listStarts, numbers, reader } = this;
    this.target = perTarget ? texts.targets[i]! : '';
    if (!listStarts.has(this.target) && listStarts.size < MAX_CACHED_TARGETS) {
      listStarts.set(this.target, new Int32Array(1024));
    }
    this.starts = listStarts.get(this.target);
    this.sums.count = 0;
    for (let at = 0; at < numbers.length; at++) {
      numbers[at] = numberIn(texts.columns[textColumns.length + at]?.[i] ?? '');
    }
    const { words, wordOffsets, grams, gramOffsets, lengths, first } = this.blockWith(texts, i);
    const text = i - first;
    for (let at = wordOffsets[text]!; at < wordOffsets[text + 1]!; at++) this.addWord(words[at]!);
    let gram = gramOffsets[text]!;
    const name = (): string => gramName(reader.module, gram, this.target);
    for (; gram < gramOffsets[text + 1]!; gram++) {
      const column = this.columnOf(grams[gram]!, name);
      if (column !== UNKNOWN) this.sums.add(column, 1);
    }
    return lengths[text]!;
  }

  private blockWith(texts: TextBatch, i: number): Block & { first: number } {
    const { block, reader } = this;
    const tokens = texts.tokens();
    if (block?.tokens === tokens && i >= block.first && i < block.first + block.lengths.length) {
      return block;
    }
    this.block = { ...reader.block(reader.read(texts, i)), tokens, first: i };
    return this.block;
  }

  private addWord(word: number): void {
    if (!this.starts) return this.readWord(word, this.sums);
    if (word >= this.starts.length) {
      this.listStarts.set(this.target, (this.starts = withRoom(this.starts, word + 1)));
    }
    if (this.starts[word] === 0) this.listWord(word, this.starts);
    const { columns, values, sums } = this;
    for (let at = this.starts[word]!; columns[at] !== UNKNOWN; at++) {
      sums.add(columns[at]!, values[at]!);
    }
  }

  private listWord(word: number, starts: Int32Array): void {
    starts[word] = this.end;
    this.readWord(word, { add: (column, value) => this.append(column, value) });
    this.append(UNKNOWN, 0);
  }

  private readWord(word: number, into: Pick<RowSums, 'add'>): void {
    const { reader, target } = this;
    const { hashes, values } = reader.termsOf(word, target);
    let at = 0;
    const name = (): string => {
      const isTargetsCopy = this.settings.perTarget && at >= hashes.length / 2;
      return wordTermName(reader.module, word, at) + (isTargetsCopy ? ` (${target})` : '');
    };
    for (; at < hashes.length; at++) {
      const column = this.columnOf(hashes[at]!, name);
      if (column !== UNKNOWN) into.add(column, values[at]!);
    }
  }

  private append(column: number, value: number): void {
    this.columns = withRoom(this.columns, this.end + 1);
    this.values = withRoom(this.values, this.end + 1);
    this.columns[this.end] = column;
    this.values[this.end++] = value;
  }
}
