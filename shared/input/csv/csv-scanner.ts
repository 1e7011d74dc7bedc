import { BACKSLASH, CR, LF, QUOTE, SPACE } from '../ascii.ts';
import type { Dialect } from '../layout.ts';
import { MAX_COLUMNS } from '../limits.ts';
import { cellEndAfter, loneQuote, quotedCellEnd, startsCell } from './quotes.ts';

/** How a cell was written. `sloppy` has quotes in it that were not doubled. */
export const Quoting = { none: 0, plain: 1, doubled: 2, sloppy: 3 } as const;

/** Finds the cells of one record at a time. It changes no byte until a cell is unescaped. */
export class CsvScanner {
  readonly starts = new Int32Array(MAX_COLUMNS + 1);
  readonly ends = new Int32Array(MAX_COLUMNS + 1);
  readonly quoting = new Uint8Array(MAX_COLUMNS + 1);
  /** Cells in the record. Those past MAX_COLUMNS share one place. */
  count = 0;
  isUnclosed = false;
  /** Where the next record starts. */
  next = 0;
  /** Line breaks before `next`. */
  lines = 0;

  readonly #bytes: Buffer;
  readonly #words: DataView;
  readonly #dialect: Dialect;
  #lineEnd = 0;
  #limit = 0;

  constructor(bytes: Buffer, dialect: Dialect) {
    this.#bytes = bytes;
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#dialect = dialect;
  }

  /** Scans the record at `next`. No quoted cell reaches past `limit`, which is the end of a line. */
  scan(limit: number): void {
    const { starts, ends, quoting } = this;
    const bytes = this.#bytes;
    const { isQuoted, isPadded, separator } = this.#dialect;
    let at = this.next;
    let lineEnd = this.#findLineEnd(at);
    let cell = 0;
    this.#limit = limit;
    this.isUnclosed = false;
    for (; ; at++) {
      if (isPadded) while (at < lineEnd && bytes[at] === SPACE) at++;
      const quotedEnd =
        isQuoted && at < lineEnd && bytes[at] === QUOTE ? this.#quoted(at, cell) : -1;
      if (quotedEnd >= 0) {
        at = quotedEnd;
        lineEnd = this.#lineEnd;
      } else {
        starts[cell] = at;
        at = findByte(bytes, this.#words, separator, at, lineEnd);
        ends[cell] = at;
        quoting[cell] = Quoting.none;
      }
      if (at >= lineEnd) break;
      if (cell < MAX_COLUMNS) cell++;
    }
    if (quoting[cell] === Quoting.none) {
      while (at > starts[cell]! && (bytes[at - 1] === CR || bytes[at - 1] === LF)) at--;
      ends[cell] = at;
    }
    this.count = cell + 1;
    this.next = Math.min(lineEnd + 1, bytes.length);
    if (lineEnd < bytes.length) this.lines++;
  }

  /** Removes a cell's escapes in place. */
  unescape(cell: number): void {
    const quoting = this.quoting[cell]!;
    if (quoting < Quoting.doubled) return;
    const bytes = this.#bytes;
    const end = this.ends[cell]!;
    let to = this.starts[cell]!;
    for (let at = to; at < end; at++) {
      const byte = bytes[at];
      const mayEscape = byte === QUOTE || (byte === BACKSLASH && quoting === Quoting.sloppy);
      if (mayEscape && at + 1 < end && bytes[at + 1] === QUOTE) at++;
      bytes[to++] = bytes[at]!;
    }
    // What is left over must stay valid UTF-8 for those who decode the shard's bytes in one piece.
    bytes.fill(SPACE, to, end);
    this.ends[cell] = to;
    this.quoting[cell] = Quoting.plain;
  }

  #findLineEnd(from: number): number {
    const found = this.#bytes.indexOf(this.#dialect.newline, from);
    return (this.#lineEnd = found < 0 ? this.#bytes.length : found);
  }

  /** Takes the cell that opens at `open`, and returns its end; or -1 if its quotes are data. */
  #quoted(open: number, cell: number): number {
    const first = this.#bytes.indexOf(QUOTE, open + 1);
    const close = loneQuote(this.#bytes, first);
    const end = close < this.#limit ? quotedCellEnd(this.#bytes, open, close, this.#dialect) : -1;
    if (end < 0) return this.#misquoted(open, cell);
    while (this.#lineEnd < close) {
      this.lines++;
      this.#findLineEnd(this.#lineEnd + 1);
    }
    this.#take(cell, open, close, close === first ? Quoting.plain : Quoting.doubled);
    return end;
  }

  /** Makes the best of `"say "hi", Joe"` and `"Hi" he said`, within the line. */
  #misquoted(open: number, cell: number): number {
    const bytes = this.#bytes;
    this.#limit = this.#lineEnd;
    let close = -1;
    let inner = 0;
    for (let at = open + 1; at < this.#lineEnd; at++) {
      if (bytes[at] !== QUOTE) continue;
      if (startsCell(bytes, at, open, this.#dialect)) break;
      if (cellEndAfter(bytes, at, this.#dialect) >= 0) {
        // Inner quotes mostly come in pairs, so one that ends a pair is only a last resort.
        if (close < 0 || inner % 2 === 0) close = at;
        if (inner % 2 === 0) break;
      }
      inner++;
    }
    if (close >= 0) {
      this.#take(cell, open, close, Quoting.sloppy);
      return cellEndAfter(bytes, close, this.#dialect);
    }
    if (inner % 2 === 1) return -1;
    this.isUnclosed = true;
    this.#take(cell, open, this.#lineEnd, Quoting.sloppy);
    return this.#lineEnd;
  }

  #take(cell: number, open: number, close: number, quoting: number): void {
    this.starts[cell] = open + 1;
    this.ends[cell] = close;
    this.quoting[cell] = quoting;
  }
}

/**
 * The first `byte` from `start` on, or `end`. Most cells are too short to repay a native call, so
 * this tests four bytes at once: XOR turns a match into a zero byte, and subtracting 1 from each
 * byte sets the top bit of the lowest such.
 */
function findByte(
  bytes: Buffer,
  words: DataView,
  byte: number,
  start: number,
  end: number,
): number {
  const pattern = Math.imul(byte, 0x01010101);
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = words.getInt32(at, true) ^ pattern;
    const zeros = (word - 0x01010101) & ~word & 0x80808080;
    if (zeros !== 0) return at + ((31 - Math.clz32(zeros & -zeros)) >> 3);
  }
  while (at < end && bytes[at] !== byte) at++;
  return at;
}
