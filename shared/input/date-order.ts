import { hasField, type DateOrder, type Layout } from './layout.ts';
import { readRows } from './read-rows.ts';
import { Field, fieldText } from './rows.ts';

const DAY_AND_MONTH = /(?<![\d/.:-])([0-3]?\d)[/.-]([0-3]?\d)[/.-]\d{2,4}/;

/** Which way round a source writes 03/11/2020, by the dates in its sample that go only one way. */
export function detectDateOrder(sample: Buffer, layout: Layout, notes: string[]): DateOrder {
  if (!hasField(layout, 'date')) return 'month-first';
  let [monthFirst, dayFirst, unmistakable] = [0, 0, 0];
  let ambiguous: string | undefined;
  for (const rows of readRows(Buffer.from(sample), layout, { lines: 0, skip() {} })) {
    for (let row = 0; row < rows.count; row++) {
      const date = fieldText(rows, row, Field.date) ?? '';
      const found = DAY_AND_MONTH.exec(date);
      if (!found) unmistakable += date === '' ? 0 : 1;
      else if (Number(found[1]) > 12) dayFirst++;
      else if (Number(found[2]) > 12) monthFirst++;
      else ambiguous ??= found[0];
    }
    if (monthFirst + dayFirst > 0 || (unmistakable > 0 && !ambiguous)) break;
  }
  const hasPoints = ambiguous?.includes('.');
  const order =
    dayFirst > monthFirst || (dayFirst === monthFirst && hasPoints) ? 'day-first' : 'month-first';
  const setting = `are read ${order.replace('-', ' ')}. If that is wrong, set input.dateOrder (--date-order).`;
  if (monthFirst > 0 && dayFirst > 0)
    notes.push(`Some dates have the day first and some the month; all ${setting}`);
  else if (ambiguous && monthFirst + dayFirst === 0)
    notes.push(`Dates such as ${ambiguous} could be either way round, and ${setting}`);
  return order;
}
