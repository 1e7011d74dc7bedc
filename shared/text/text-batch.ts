import { Tokenizer } from './tokenizer.ts';
import { withRoom } from './with-room.ts';
import { WordTable } from './word-table.ts';

/** Text `i` has the tokens from `offsets[i]` up to `offsets[i + 1]`. */
export interface Tokens {
  /** Of lower-cased words. */
  ids: Int32Array;
  spellings: Int32Array;
  offsets: Int32Array;
  /** A cache that is keyed by id starts again when this is another object. */
  words: WordTable;
}

let threadWords = new WordTable();

/** Texts as spans of UTF-8 bytes, tokenized at most once for all who read them. */
export class TextBatch {
  count = 0;
  bytes: Buffer = Buffer.alloc(0);
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly targets: string[] = [];
  /** The cells of `ModelInfo.columns`, at `[column][i]`. */
  columns: string[][] = [];
  private readonly offsets: Int32Array;
  private ids = new Int32Array(0);
  private readonly tokenizer = new Tokenizer(threadWords);
  private tokenized: Tokens | undefined;

  constructor(capacity: number) {
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.offsets = new Int32Array(capacity + 1);
  }

  static of(
    texts: string[],
    { targets = [], columns = [] }: { targets?: string[]; columns?: string[][] } = {},
  ): TextBatch {
    const batch = new TextBatch(texts.length);
    const encoded = texts.map((text) => Buffer.from(text));
    batch.reset(Buffer.concat(encoded));
    batch.columns = columns;
    let start = 0;
    encoded.forEach(({ length }, i) => batch.push(start, (start += length), targets[i] ?? ''));
    return batch;
  }

  reset(bytes: Buffer): void {
    this.bytes = bytes;
    this.count = 0;
    this.tokenized = undefined;
  }

  push(start: number, end: number, target: string): void {
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.targets[this.count++] = target;
    this.tokenized = undefined;
  }

  text(i: number): string {
    return this.bytes.toString('utf8', this.starts[i], this.ends[i]);
  }

  tokens(): Tokens {
    if (this.tokenized) return this.tokenized;
    if (threadWords.isFull) threadWords = new WordTable();
    const { tokenizer, offsets } = this;
    tokenizer.reset(threadWords);
    for (let i = 0; i < this.count; i++) {
      tokenizer.add(this.bytes, this.starts[i]!, this.ends[i]!);
      offsets[i + 1] = tokenizer.count;
    }
    const { count, spellings, words } = tokenizer;
    const ids = (this.ids = withRoom(this.ids, count));
    for (let at = 0; at < count; at++) ids[at] = words.wordOf(spellings[at]!);
    return (this.tokenized = { ids, spellings, offsets, words });
  }
}
