import { isUtf8 } from 'node:buffer';
import { POINT, SPACE, ZERO } from '../ascii.ts';
import type { CsvLayout } from '../layout.ts';
import { MAX_ROW_BYTES } from '../limits.ts';
import { fromPythonBytes, isCodeFence, marksRetweet, withoutMarkup } from '../cell-text.ts';
import { decodeText } from '../repair-utf8.ts';
import { BATCH_ROWS, emptyRows, RowWriter, type ReadLog } from '../row-batch.ts';
import { ABSENT, Field, fieldEnd, fieldStart, type Rows } from '../rows.ts';
import { isBlank } from '../values.ts';
import { CsvScanner, Quoting } from './csv-scanner.ts';

const [LESS_THAN, LETTER_B, LETTER_N, LETTER_A] = Buffer.from('<bNA');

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
      if (!fault) this.#addRow();
      else if (!isCodeFence(this.#bytes.toString('latin1', start, scanner.next))) {
        this.#log.skip(fault, line);
      }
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
    const scanner = this.#scanner;
    for (let cell = firstCell; cell < scanner.count; cell++) {
      if (!isBlank(this.#bytes, scanner.start(cell), scanner.end(cell))) return false;
    }
    return true;
  }

  #isHeader(): boolean {
    const { columns, names } = this.#layout;
    const scanner = this.#scanner;
    const text = columns[Field.text]!;
    if (scanner.end(text) - scanner.start(text) !== this.#textNameBytes) return false;
    return columns.every((cell, field) => {
      if (cell === ABSENT || cell >= scanner.count) return cell === ABSENT;
      // The first name may follow the byte-order mark of a file that was joined on.
      return (
        decodeText(this.#bytes, scanner.start(cell), scanner.end(cell)).trim() === names![field]
      );
    });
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
    scanner.seek(second, line + 1);
    scanner.scan(end);
    const isRecord = !scanner.isUnclosed && this.#fits();
    scanner.seek(isRecord ? second : end, isRecord ? line + 1 : endLine);
    if (isRecord) this.#rereadEnd = end;
    return isRecord;
  }

  #addRow(): void {
    const { rows } = this;
    const { spans } = rows;
    const { columns } = this.#layout;
    const scanner = this.#scanner;
    const bytes = this.#bytes;
    const { bounds, quoting, count } = scanner;
    const fields = this.#fields;
    const first = rows.count++ * rows.width * 2;
    for (let at = 0; at < fields.length; at++) {
      const field = fields[at]!;
      const cell = columns[field]!;
      let start = 0;
      let end = 0;
      if (cell < count) {
        const isQuoted = quoting[cell] !== Quoting.none;
        if (isQuoted) scanner.unescape(cell);
        start = isQuoted ? scanner.start(cell) : bounds[cell]! + 1;
        end = isQuoted ? scanner.end(cell) : bounds[cell + 1]!;
        while (start < end && bytes[start]! <= SPACE) start++;
        while (start < end && bytes[end - 1]! <= SPACE) end--;
        if (end - start === 2 && this.#isMissing(cell, start)) end = start;
      }
      // pandas writes ids as 12.0 when a column has gaps.
      if (
        field === Field.id &&
        end - start > 2 &&
        bytes[end - 2] === POINT &&
        bytes[end - 1] === ZERO
      )
        end -= 2;
      spans[first + field * 2] = start;
      spans[first + field * 2 + 1] = end;
    }
    if (columns[Field.isRetweet] !== ABSENT) this.#spellFlag(first + Field.isRetweet * 2);
    this.#setText(first + Field.text * 2);
  }

  #setText(span: number): void {
    const scanner = this.#scanner;
    const bytes = this.#bytes;
    const cell = this.#textCell();
    const takesRest = this.#layout.textTakesRest && scanner.count > cell + 1;
    if (!takesRest) scanner.unescape(cell);
    let start = takesRest ? scanner.bounds[cell]! + 1 : scanner.start(cell);
    let end = takesRest ? scanner.bounds[scanner.count]! : scanner.end(cell);
    if (this.#layout.dialect.isPadded && scanner.quoting[cell] === Quoting.none) {
      while (start < end && bytes[start] === SPACE) start++;
    }
    if (end - start === 2 && this.#isMissing(cell, start)) end = start;
    if (start < end && bytes[start] === LESS_THAN) {
      // Latin-1 gives back the very bytes, whatever their encoding.
      end =
        start + bytes.write(withoutMarkup(bytes.toString('latin1', start, end)), start, 'latin1');
    } else if (
      start + 2 < end &&
      bytes[start] === LETTER_B &&
      bytes[start + 1] === bytes[end - 1]
    ) {
      // Many tweepy scripts write tweet.text.encode('utf-8'). The text is shorter than its escapes.
      const text = fromPythonBytes(bytes.toString('latin1', start, end));
      if (text !== undefined) end = start + bytes.write(text, start);
    }
    this.rows.spans[span] = start;
    this.rows.spans[span + 1] = end;
  }

  #textCell(): number {
    const scanner = this.#scanner;
    for (const cell of this.#layout.fullTextColumns) {
      // Two bytes or fewer are no whole text, but nothing or NA.
      if (cell < scanner.count && scanner.end(cell) - scanner.start(cell) > 2) return cell;
    }
    return this.#layout.columns[Field.text]!;
  }

  /** R writes a missing value as NA, without quotes. */
  #isMissing(cell: number, start: number): boolean {
    const isNa = this.#bytes[start] === LETTER_N && this.#bytes[start + 1] === LETTER_A;
    return isNa && this.#scanner.quoting[cell] === Quoting.none;
  }

  #spellFlag(span: number): void {
    const { spans } = this.rows;
    const start = spans[span]!;
    const end = spans[span + 1]!;
    if (start === end) return;
    const isRetweet = marksRetweet(this.#bytes.toString('latin1', start, end));
    this.#bytes[start] = isRetweet ? ZERO + 1 : ZERO;
    spans[span + 1] = start + 1;
  }
}
