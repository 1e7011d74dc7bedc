import { isMissing } from '../regions/place-names.ts';
import { regionName } from '../regions/regions.ts';
import { tableError, type Column, type Sheet } from './sheet.ts';

type Mark = '.' | ',';

const NUMBER: Record<Mark, RegExp> = {
  '.': /^\+?([1-9]\d{0,2}(,\d{2,3})*,\d{3}|\d+|(?=\.\d))(\.\d+)?(e[+-]?\d{1,2})?$/i,
  ',': /^\+?([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d+)?(e[+-]?\d{1,2})?$/i,
};

/** What the cell is worth if `mark` is the decimal mark; NaN if it cannot then be a number. */
function valueWith(mark: Mark, cell: string): number {
  const text = cell.normalize('NFKC').replace(/[\s'’_%*†]|^="|"$/g, '');
  if (!NUMBER[mark].test(text)) return NaN;
  return Number(text.replaceAll(mark === '.' ? ',' : '.', '').replace(',', '.'));
}

export function isNumeric(cell: string): boolean {
  return valueWith('.', cell) >= 0 || valueWith(',', cell) >= 0;
}

/** The decimal mark that cells such as 53,1 or 1.234.567 give away, if they agree on one. */
function evidentMark(cells: string[]): Mark | undefined {
  const marks = (['.', ','] as const).filter((mark) =>
    cells.every((cell) => !isNumeric(cell) || valueWith(mark, cell) >= 0),
  );
  return marks.length === 1 ? marks[0] : undefined;
}

/**
 * A column's numbers, null where a cell is empty. 1,234 and 1.234 can each be read two ways: the
 * column's other cells decide, or else that votes are whole and percentages at most 100.
 */
export function numbersIn(sheet: Sheet, column: Column, isPercent: boolean): (number | null)[] {
  const mark = evidentMark(column.cells);
  const exceedsPercent = column.cells.some((cell) => valueWith('.', cell) > 100);
  return column.cells.map((cell, row) => {
    if (isMissing(cell)) return null;
    const readings = (mark ? [mark] : (['.', ','] as const)).map((each) => valueWith(each, cell));
    const values = [...new Set(readings.filter((value) => value >= 0))];
    if (values.length === 1) return values[0]!;

    const where = `has "${cell}" for ${regionName(sheet.regions[row]!)} under "${column.heading}"`;
    if (values.length === 0) {
      throw tableError(sheet, `${where}. Give a number that is not negative, or leave it empty`);
    }
    const [fraction, whole] = [Math.min(...values), Math.max(...values)];
    if (isPercent) return fraction;
    if (exceedsPercent) return whole;
    throw tableError(
      sheet,
      `${where}, which may be ${whole} votes or ${fraction}%. Write votes without a separator, or add "pct" to the heading`,
    );
  });
}
