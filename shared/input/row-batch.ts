import { ABSENT, type Rows } from './rows.ts';

export const BATCH_ROWS = 1024;

/** Where a reader reports what is not a row. */
export interface ReadLog {
  /** `line` is the number of line breaks before the record in this shard. */
  skip(reason: string, line: number): void;
  /** The shard's line breaks, set once it has been read to its end. */
  lines: number;
}

export function emptyRows(width: number, bytes: Buffer): Rows {
  return { count: 0, width, bytes, spans: new Int32Array(BATCH_ROWS * width * 2) };
}

/** Adds a row whose fields are not spans of the shard, writing them into the batch's own bytes. */
export class RowWriter {
  readonly rows: Rows;
  #size = 0;

  constructor(width: number) {
    this.rows = emptyRows(width, Buffer.allocUnsafeSlow(64 * 1024));
  }

  push(fields: (string | undefined)[]): void {
    const { rows } = this;
    let span = rows.count++ * rows.width * 2;
    for (const field of fields) {
      rows.spans[span++] = field === undefined ? ABSENT : this.#size;
      if (field) this.#write(field);
      rows.spans[span++] = field === undefined ? ABSENT : this.#size;
    }
  }

  clear(): void {
    this.rows.count = 0;
    this.#size = 0;
  }

  #write(text: string): void {
    const mostBytes = this.#size + text.length * 3;
    if (mostBytes > this.rows.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(mostBytes * 2);
      this.rows.bytes.copy(larger, 0, 0, this.#size);
      this.rows.bytes = larger;
    }
    this.#size += this.rows.bytes.write(text, this.#size);
  }
}
