const MINUS = '−';
const NO_FIGURE = '–';

function fixed(value: number, digits: number): string {
  const size = Math.abs(value).toFixed(digits);
  return value < 0 && Number(size) > 0 ? MINUS + size : size;
}

export function formatDecimal(value: number | null, digits = 2): string {
  return value === null ? NO_FIGURE : fixed(value, digits);
}

export function formatShare(share: number | null, digits = 1): string {
  return share === null ? NO_FIGURE : `${fixed(share * 100, digits)}%`;
}

/** A difference of two shares, in percentage points and with its sign. */
export function formatNet(net: number | null, digits = 0): string {
  if (net === null) return NO_FIGURE;
  const points = fixed(net * 100, digits);
  return Number(points) > 0 ? `+${points}` : points;
}

export function capitalised(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** 2020-11-03 → 3 Nov 2020. */
export function formatDay(day: string): string {
  const [year, month, date] = day.split('-').map(Number);
  return `${date} ${MONTHS[month! - 1]} ${year}`;
}
