import { isUtf8 } from 'node:buffer';
import { SPACE, ZERO } from '../ascii.ts';
import type { CsvLayout } from '../layout.ts';
import { MAX_ROW_BYTES } from '../limits.ts';
import { marksRetweet, withoutMarkup } from '../post-text.ts';
import { decodeText } from '../repair-utf8.ts';
import { BATCH_ROWS, emptyRows, RowWriter, type ReadLog } from '../row-batch.ts';
import { ABSENT, Field, fieldEnd, fieldStart, type Rows } from '../rows.ts';
import { isBlank } from '../values.ts';
import { CsvScanner, Quoting } from './csv-scanner.ts';

const [LESS_THAN, LETTER_N, LETTER_A] = Buffer.from('<NA');

export function* readCsvRows(bytes: Buffer, layout: CsvLayout, log: ReadLog): Generator<Rows> {
  const writer = isUtf8(bytes) ? undefined : new RowWriter(layout.columns.length);
  const reader = new CsvReader(bytes, layout, log);
  while (reader.fill()) yield writer ? repaired(reader.rows, writer) : reader.rows;
}

function repaired(rows: Rows, writer: RowWriter): Rows {
  writer.clear();
  const fields = Array.from<string | undefined>({ length: rows.width });
  for (let row = 0; row < rows.count; row++) {
    for (let field = 0; field < rows.width; field++) {
      const start = fieldStart(rows, row, field);
      if (start !== ABSENT)
        fields[field] = decodeText(rows.bytes, start, fieldEnd(rows, row, field));
    }
    writer.push(fields);
  }
  return writer.rows;
}

/** Turns records into rows. The loop is a method, since V8 optimises it poorly in a generator. */
class CsvReader {
  readonly rows: Rows;
  readonly #bytes: Buffer;
  readonly #layout: CsvLayout;
  readonly #log: ReadLog;
  readonly #scanner: CsvScanner;
  /** The fields that the source has, but for the text. */
  readonly #fields: number[];
  readonly #textNameBytes: number;
  /** The end of a record that is being read again as several. */
  #rereadEnd = 0;

  constructor(bytes: Buffer, layout: CsvLayout, log: ReadLog) {
    const { columns, names } = layout;
    this.rows = emptyRows(columns.length, bytes);
    this.rows.spans.fill(ABSENT);
    this.#bytes = bytes;
    this.#layout = layout;
    this.#log = log;
    this.#scanner = new CsvScanner(bytes, layout.dialect);
    this.#fields = [...columns.keys()].filter((at) => at !== Field.text && columns[at] !== ABSENT);
    this.#textNameBytes = names ? Buffer.byteLength(names[Field.text]!) : -1;
  }

  /** Reads the next batch, and says whether it has a row. */
  fill(): boolean {
    const { rows } = this;
    const scanner = this.#scanner;
    const size = this.#bytes.length;
    rows.count = 0;
    while (rows.count < BATCH_ROWS && scanner.next < size) {
      const { next: start, lines: line } = scanner;
      scanner.scan(start < this.#rereadEnd ? this.#rereadEnd : size);
      if (!scanner.isUnclosed && this.#isBlankFrom(0)) continue;
      const fault = this.#fault(start, line);
      if (fault) this.#log.skip(fault, line);
      else this.#addRow();
    }
    this.#log.lines = scanner.lines;
    return rows.count > 0;
  }

  #fault(start: number, line: number): string | undefined {
    const scanner = this.#scanner;
    if (scanner.next - start > MAX_ROW_BYTES) return 'row-too-long';
    if (scanner.isUnclosed) return 'unclosed-quote';
    if (this.#fits()) return this.#isHeader() ? 'repeated-header' : undefined;
    return this.#rereadFromSecondLine(start, line) ? 'unclosed-quote' : 'wrong-cell-count';
  }

  #fits(): boolean {
    const { minCells, maxCells, textTakesRest } = this.#layout;
    return this.#scanner.count >= minCells && (textTakesRest || this.#isBlankFrom(maxCells));
  }

  #isBlankFrom(firstCell: number): boolean {
    const { starts, ends, count } = this.#scanner;
    for (let cell = firstCell; cell < count; cell++) {
      if (!isBlank(this.#bytes, starts[cell]!, ends[cell]!)) return false;
    }
    return true;
  }

  #isHeader(): boolean {
    const { columns, names } = this.#layout;
    const { starts, ends, count } = this.#scanner;
    const text = columns[Field.text]!;
    if (ends[text]! - starts[text]! !== this.#textNameBytes) return false;
    return columns.every(
      (cell, field) =>
        cell === ABSENT ||
        (cell < count &&
          decodeText(this.#bytes, starts[cell], ends[cell]).trim() === names![field]),
    );
  }

  /**
   * An unclosed quote looks closed when the next quoted cell starts with a separator. What gives it
   * away is a record of the wrong width whose second line is a whole record. The cutter took it all
   * for one record, so it lies in one shard, and is read again without looking past its end.
   */
  #rereadFromSecondLine(start: number, line: number): boolean {
    const scanner = this.#scanner;
    const { next: end, lines: endLine } = scanner;
    const second = this.#bytes.indexOf(this.#layout.dialect.newline, start) + 1;
    if (second === 0 || second >= end || start < this.#rereadEnd) return false;
    scanner.next = second;
    scanner.scan(end);
    const isRecord = !scanner.isUnclosed && this.#fits();
    scanner.next = isRecord ? second : end;
    scanner.lines = isRecord ? line + 1 : endLine;
    if (isRecord) this.#rereadEnd = end;
    return isRecord;
  }

  #addRow(): void {
    const { rows } = this;
    const { columns } = this.#layout;
    const first = rows.count++ * rows.width * 2;
    for (const field of this.#fields) this.#setValue(first + field * 2, columns[field]!);
    if (columns[Field.isRetweet] !== ABSENT) this.#spellFlag(first + Field.isRetweet * 2);
    this.#setText(first + Field.text * 2);
  }

  #setValue(span: number, cell: number): void {
    const scanner = this.#scanner;
    const bytes = this.#bytes;
    let start = 0;
    let end = 0;
    if (cell < scanner.count && !this.#isMissing(cell)) {
      scanner.unescape(cell);
      start = scanner.starts[cell]!;
      end = scanner.ends[cell]!;
      while (start < end && bytes[start]! <= SPACE) start++;
      while (start < end && bytes[end - 1]! <= SPACE) end--;
    }
    this.rows.spans[span] = start;
    this.rows.spans[span + 1] = end;
  }

  #setText(span: number): void {
    const scanner = this.#scanner;
    const { starts, ends, count } = scanner;
    const { columns, fullTextColumns, textTakesRest } = this.#layout;
    const bytes = this.#bytes;
    let cell = columns[Field.text]!;
    if (textTakesRest && count > cell + 1) {
      const last = count - 1;
      if (scanner.quoting[cell] !== Quoting.none) starts[cell]!--;
      ends[cell] = ends[last]! + (scanner.quoting[last] === Quoting.none ? 0 : 1);
      scanner.quoting[cell] = Quoting.none;
    }
    for (const full of fullTextColumns) {
      if (full >= count || starts[full] === ends[full] || this.#isMissing(full)) continue;
      cell = full;
      break;
    }
    scanner.unescape(cell);
    const start = starts[cell]!;
    let end = this.#isMissing(cell) ? start : ends[cell]!;
    if (start < end && bytes[start] === LESS_THAN) {
      // Latin-1 gives back the very bytes, whatever their encoding.
      end =
        start + bytes.write(withoutMarkup(bytes.toString('latin1', start, end)), start, 'latin1');
      bytes.fill(SPACE, end, ends[cell]);
    }
    this.rows.spans[span] = start;
    this.rows.spans[span + 1] = end;
  }

  /** R writes a missing value as NA, without quotes. */
  #isMissing(cell: number): boolean {
    const { starts, ends, quoting } = this.#scanner;
    const start = starts[cell]!;
    if (ends[cell]! - start !== 2 || quoting[cell] !== Quoting.none) return false;
    return this.#bytes[start] === LETTER_N && this.#bytes[start + 1] === LETTER_A;
  }

  #spellFlag(span: number): void {
    const { spans } = this.rows;
    const start = spans[span]!;
    const end = spans[span + 1]!;
    if (start === end) return;
    const isRetweet = marksRetweet(this.#bytes.toString('latin1', start, end));
    this.#bytes.fill(isRetweet ? ZERO + 1 : ZERO, start, end);
    spans[span + 1] = start + 1;
  }
}
