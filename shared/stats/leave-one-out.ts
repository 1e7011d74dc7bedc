import tCdf from '@stdlib/stats-base-dists-t-cdf';
import { dot, mean, residuals } from './least-squares.ts';

/** Each row's `y` as a least-squares fit on all the other rows predicts it. */
export function leaveOneOut(y: number[], predictors: number[][]): number[] {
  return y.map((actual, row) => actual - residuals(y, predictors, row)[row]!);
}

/** Whether `errors` are smaller than the `baseline`'s on the same rows: a one-sided paired t-test at 5%. */
export function isClearlySmaller(errors: number[], baseline: number[]): boolean {
  const gains = baseline.map((error, row) => error - errors[row]!);
  const gain = mean(gains);
  if (gain <= 1e-12) return false;
  const spread = residuals(gains, []);
  const standardError = Math.sqrt(dot(spread, spread) / (gains.length - 1) / gains.length);
  return standardError === 0 || tCdf(-gain / standardError, gains.length - 1) < 0.05;
}
