import { InputError } from '../errors.ts';
import type { ByteFile } from './byte-file.ts';
import { isNumber } from './column-kinds.ts';
import { csvRecords, type CsvRecord } from './csv/csv-records.ts';
import { detectDialect } from './csv/detect-dialect.ts';
import { asTable, jsonObjects } from './json/detect-json.ts';
import { MAX_TABLE_BYTES, sizeInWords } from './limits.ts';
import { openRecords, type Records } from './open-records.ts';
import { unpackFile } from './unpack/unpack-file.ts';

/** Cells are trimmed. A row is at least as wide as the header, and blank rows are left out. */
export interface Table {
  header: string[];
  rows: string[][];
}

/** A small table with a header, in any form that a tweet file may have. Of a zip, its first table. */
export async function readTable(file: ByteFile): Promise<Table> {
  try {
    for await (const content of unpackFile(file, (names) => names)) {
      if ('error' in content) throw content.error;
      const table = await tableOf(await openRecords(content.window, undefined, []));
      if (table.rows.length > 0) return table;
    }
    throw new InputError('The file has a header but no rows.');
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file.name}: ${error.message}`) : error;
  }
}

async function tableOf({ window, start, jsonTerminator }: Records): Promise<Table> {
  while (!window.isLast) {
    if (window.bytes.length >= MAX_TABLE_BYTES) {
      throw new InputError(
        `The table is over the limit of ${sizeInWords(MAX_TABLE_BYTES)}. Sum it by region first.`,
      );
    }
    await window.slide(0);
  }
  const bytes = window.bytes.subarray(start);
  if (jsonTerminator !== undefined) return asTable(jsonObjects(bytes, jsonTerminator, Infinity));
  const { dialect, start: afterHint } = detectDialect(bytes, undefined, () => 0);
  const records = csvRecords(bytes.subarray(afterHint), dialect);
  const [header = [], ...rows] = records
    .slice(headerPlace(records))
    .map(({ cells }) => cells.map((cell) => cell.trim()));
  return { header, rows: rows.map((row) => [...row, ...header.slice(row.length).fill('')]) };
}

/** Titles, notes on the export and names of groups of columns all have fewer names than the header. */
function headerPlace(records: CsvRecord[]): number {
  const top = records
    .slice(0, 30)
    .map(({ cells }) => cells.map((cell) => cell.trim()).filter(Boolean));
  const widest = Math.max(...top.map((cells) => cells.length));
  const firstData = top.findIndex(
    (cells, at) =>
      at > 0 &&
      cells.length > widest / 2 &&
      cells.some(isNumber) &&
      top[at + 1]?.some(isNumber) !== false,
  );
  const above = top.slice(0, Math.max(1, firstData)).map((cells) => new Set(cells).size);
  return above.indexOf(Math.max(...above));
}
