import { POINT } from './ascii.ts';
import { hasField, type DateOrder, type Layout } from './layout.ts';
import { readRows } from './read-rows.ts';
import { Field, fieldEnd, fieldStart } from './rows.ts';
import { parseTime } from './values.ts';

/** Which way round a source writes 03/11/2020, by the dates in its sample that go only one way. */
export function detectDateOrder(sample: Buffer, layout: Layout, notes: string[]): DateOrder {
  if (!hasField(layout, 'date')) return 'month-first';
  let [monthFirst, dayFirst, eitherWay] = [0, 0, 0];
  let ambiguous: Buffer | undefined;
  for (const rows of readRows(Buffer.from(sample), layout, { lines: 0, skip() {} })) {
    for (let row = 0; row < rows.count; row++) {
      const start = fieldStart(rows, row, Field.date);
      const end = fieldEnd(rows, row, Field.date);
      const byMonth = parseTime(rows.bytes, start, end, 'month-first');
      const byDay = parseTime(rows.bytes, start, end, 'day-first');
      if (Number.isNaN(byMonth) && Number.isNaN(byDay)) continue;
      if (Number.isNaN(byDay)) monthFirst++;
      else if (Number.isNaN(byMonth)) dayFirst++;
      else if (byMonth !== byDay) ambiguous ??= Buffer.from(rows.bytes.subarray(start, end));
      // 11/11/2020 is the same either way, but the next day's date will not be.
      else if (!/^\d\d?\D\d/.test(rows.bytes.toString('latin1', start, start + 4))) eitherWay++;
      else ambiguous ??= Buffer.from(rows.bytes.subarray(start, end));
    }
    if (monthFirst + dayFirst > 0 || (eitherWay > 0 && !ambiguous)) break;
  }
  const hasPoints = ambiguous?.subarray(0, 3).includes(POINT);
  const order =
    dayFirst > monthFirst || (dayFirst === monthFirst && hasPoints) ? 'day-first' : 'month-first';
  const setting = `are read ${order.replace('-', ' ')}. If that is wrong, set input.dateOrder (--date-order).`;
  if (monthFirst > 0 && dayFirst > 0)
    notes.push(`Some dates have the day first and some the month; all ${setting}`);
  else if (ambiguous && monthFirst + dayFirst === 0)
    notes.push(`Dates such as 03/11/2020 could be either way round, and ${setting}`);
  return order;
}
