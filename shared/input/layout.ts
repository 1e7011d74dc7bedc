import { ABSENT, Field, type FieldName } from './rows.ts';

export type DateOrder = 'month-first' | 'day-first';

/** How a delimited file is written. Characters are given as bytes. */
export interface Dialect {
  /** In a file of one column this is `newline`, which no line holds. */
  separator: number;
  newline: number;
  /** False when quotes are only ever part of the text. */
  isQuoted: boolean;
  /** Whether spaces follow each separator, and so may stand before an opening quote. */
  isPadded: boolean;
}

export interface CsvLayout {
  format: 'csv';
  dialect: Dialect;
  /** A record with fewer cells is malformed, as is one with anything in a cell past `maxCells`. */
  minCells: number;
  maxCells: number;
  /** Whether the text is the last cell and keeps its unquoted separators. */
  textTakesRest: boolean;
  /** The column of each field, then of each column asked for by name; or ABSENT. */
  columns: number[];
  /** Columns that hold, where they are not empty, the whole of a shortened text. Best first. */
  fullTextColumns: number[];
  /** The header's name for each of `columns`, to know it again where files were joined. */
  names?: string[];
  dateOrder: DateOrder;
}

export interface JsonLayout {
  format: 'json';
  /** The byte that ends a record. */
  terminator: number;
  /** The path of each field, then of each column asked for by name; null to go by usual names. */
  paths: (string | null)[];
  /** The fields seen in the first records. Any one record may have others, or lack these. */
  fields: FieldName[];
  dateOrder: DateOrder;
}

/** All that is needed to read any shard of a source. It is plain JSON, and holds no tweet. */
export type Layout = CsvLayout | JsonLayout;

export function hasField(layout: Layout, field: FieldName): boolean {
  return layout.format === 'csv'
    ? layout.columns[Field[field]] !== ABSENT
    : layout.fields.includes(field);
}
