import type { Dialect } from '../layout.ts';
import { decodeText } from '../repair-utf8.ts';
import { CsvScanner } from './csv-scanner.ts';

export interface CsvRecord {
  cells: string[];
  /** How each cell was written: one of `Quoting`. */
  quoting: number[];
  start: number;
  end: number;
}

/** The records of `bytes` that are not blank, as strings. For samples and small tables. */
export function csvRecords(bytes: Buffer, dialect: Dialect, most = Infinity): CsvRecord[] {
  const copy = Buffer.from(bytes);
  const scanner = new CsvScanner(copy, dialect);
  const records: CsvRecord[] = [];
  while (scanner.next < copy.length && records.length < most) {
    const start = scanner.next;
    scanner.scan(copy.length);
    const quoting = [...scanner.quoting.subarray(0, scanner.count)];
    const cells = quoting.map((_, cell) => {
      scanner.unescape(cell);
      return decodeText(copy, scanner.starts[cell], scanner.ends[cell]);
    });
    if (cells.some((cell) => cell.trim() !== '')) {
      records.push({ cells, quoting, start, end: scanner.next });
    }
  }
  return records;
}

/** The commonest number of cells in a record, and the share of the records that have it. */
export function usualWidth(records: CsvRecord[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { cells } of records) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [0, 0];
  return { width, share: count / Math.max(1, records.length) };
}
