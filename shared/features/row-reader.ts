import type { TextBatch } from '../text/text-batch.ts';
import { withRoom } from '../text/with-room.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { UNKNOWN } from './hash-index.ts';
import { RowSums } from './row-sums.ts';
import { TermReader, type TermSink } from './term-reader.ts';

/** A term's column, or `UNKNOWN` to leave it out. */
type ColumnOf = (hash: number, name: string) => number;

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
export class RowReader implements TermSink {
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
  private readonly listSink: TermSink;

  constructor(settings: FeatureSettings, columnOf: ColumnOf, wantsNames: boolean) {
    this.settings = settings;
    this.columnOf = columnOf;
    this.reader = new TermReader(settings, wantsNames);
    this.numbers = new Float32Array(settings.numericColumns.length);
    const addTerm = (hash: number, value: number, name: string): void => {
      const column = columnOf(hash, name);
      if (column !== UNKNOWN) this.append(column, value);
    };
    this.listSink = { addTerm };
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
    const length = reader.read(texts, texts.tokens(), i);
    const { words, wordCount, grams, gramCount, gramNames } = reader;
    for (let at = 0; at < wordCount; at++) this.addWord(words[at]!);
    for (let at = 0; at < gramCount; at++) this.addTerm(grams[at]!, 1, gramNames[at] ?? '');
    return length;
  }

  addTerm(hash: number, value: number, name: string): void {
    const column = this.columnOf(hash, name);
    if (column !== UNKNOWN) this.sums.add(column, value);
  }

  private addWord(word: number): void {
    if (!this.starts) return this.reader.readWord(word, this);
    if (word >= this.starts.length) {
      this.listStarts.set(this.target, (this.starts = withRoom(this.starts, word + 1)));
    }
    if (this.starts[word] === 0) {
      this.starts[word] = this.end;
      this.reader.readWord(word, this.listSink);
      this.append(UNKNOWN, 0);
    }
    const { columns, values, sums } = this;
    for (let at = this.starts[word]!; columns[at] !== UNKNOWN; at++) {
      sums.add(columns[at]!, values[at]!);
    }
  }

  private append(column: number, value: number): void {
    this.columns = withRoom(this.columns, this.end + 1);
    this.values = withRoom(this.values, this.end + 1);
    this.columns[this.end] = column;
    this.values[this.end++] = value;
  }
}
