import { InputError } from '../errors.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { featureFinder, weighRow, type Features } from './features.ts';
import { UNKNOWN } from './hash-index.ts';
import { RowSums } from './row-sums.ts';
import type { SparseMatrix } from './sparse-matrix.ts';
import type { TermCounts } from './term-counter.ts';

/** In training rows, by label. */
const NB_SMOOTHING = 5;

/** At `column * 3 + label`: how many of `rows` have a term that `columnOf` puts in the column. */
function countRows(
  { offsets, indices }: TermCounts,
  rows: Int32Array,
  labels: Uint8Array,
  columnOf: Int32Array,
  columns: number,
): Int32Array {
  const rowCounts = new Int32Array(columns * 3);
  const lastRow = new Int32Array(columns).fill(-1);
  for (const row of rows) {
    for (let at = offsets[row]!; at < offsets[row + 1]!; at++) {
      const column = columnOf[indices[at]!]!;
      if (column === UNKNOWN || lastRow[column] === row) continue;
      lastRow[column] = row;
      rowCounts[column * 3 + labels[row]!]!++;
    }
  }
  return rowCounts;
}

function chooseVocabulary(
  { offsets, indices, hashes }: TermCounts,
  { minCount, maxTerms = Infinity }: FeatureSettings,
  rows: Int32Array,
): Int32Array {
  const rowCounts = new Int32Array(hashes.length);
  for (const row of rows) {
    for (let at = offsets[row]!; at < offsets[row + 1]!; at++) rowCounts[indices[at]!]!++;
  }
  const terms: number[] = [];
  for (let term = 0; term < hashes.length; term++) {
    if (rowCounts[term]! >= minCount) terms.push(term);
  }
  // The commonest first, so that their weights share cache lines. Ties go by hash, not by first
  // sight, which rows outside the fold could decide.
  terms.sort((a, b) => rowCounts[b]! - rowCounts[a]! || hashes[a]! - hashes[b]!);
  return Int32Array.from(terms.slice(0, maxTerms), (term) => hashes[term]!);
}

/** scikit-learn's smoothed inverse document frequency. */
function idfScale(rowCounts: Int32Array, labelRows: number[]): number {
  const total = (counts: ArrayLike<number>): number => counts[0]! + counts[1]! + counts[2]!;
  return 1 + Math.log((1 + total(labelRows)) / (1 + total(rowCounts)));
}

/** Wang and Manning's log-count ratio, taken between the labels that differ most. */
function nbScale(rowCounts: Int32Array, labelRows: number[]): number {
  const most = Math.max(...labelRows);
  const rates = labelRows.flatMap((rows, label) =>
    rows > 0 ? Math.log(rowCounts[label]! / rows + NB_SMOOTHING / most) : [],
  );
  return Math.max(...rates) - Math.min(...rates);
}

function numberRange(counts: TermCounts, rows: Int32Array, column: number): [number, number] {
  const width = counts.numbers.length / counts.rows;
  let [min, max] = [Infinity, -Infinity];
  for (const row of rows) {
    const value = counts.numbers[row * width + column]!;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}

/** Learns from `rows` alone. `labels` has one for every row of `counts`. */
export function fitFeatures(
  counts: TermCounts,
  settings: FeatureSettings,
  rows: Int32Array,
  labels: Uint8Array,
): Features {
  const { hashBuckets, scaling, numericColumns, minCount } = settings;
  const vocabulary = hashBuckets ? new Int32Array() : chooseVocabulary(counts, settings, rows);
  const size = hashBuckets ?? vocabulary.length;
  if (size === 0 || rows.every((row) => counts.offsets[row] === counts.offsets[row + 1])) {
    throw new InputError(
      `The vocabulary is empty: after cleaning, no term is in ${minCount} or more training rows. ` +
        "Check the text column, give more rows, or lower the recipe's features.minCount.",
    );
  }
  const scales = new Float32Array(size + numericColumns.length).fill(1);
  if (scaling !== 'none') {
    const featureOf = counts.hashes.map(featureFinder({ settings, vocabulary }));
    const rowCounts = countRows(counts, rows, labels, featureOf, size);
    const labelRows = [0, 0, 0];
    for (const row of rows) labelRows[labels[row]!]!++;
    const scaleOf = scaling === 'idf' ? idfScale : nbScale;
    for (let feature = 0; feature < size; feature++) {
      scales[feature] = scaleOf(rowCounts.subarray(feature * 3, feature * 3 + 3), labelRows);
    }
  }
  const minimums = Float32Array.from(numericColumns, (name, column) => {
    const [min, max] = numberRange(counts, rows, column);
    if (min > max) {
      throw new InputError(
        `The column "${name}" has no number in any training row. ` +
          "Take it out of the recipe's features.numericColumns.",
      );
    }
    scales[size + column] = max > min ? 1 / (max - min) : 0;
    return min;
  });
  return { settings, vocabulary, scales, minimums };
}

/** The feature values of `rows`, in their order. */
export function transform(features: Features, counts: TermCounts, rows: Int32Array): SparseMatrix {
  const featureOf = counts.hashes.map(featureFinder(features));
  const width = features.minimums.length;
  let most = rows.length * width;
  for (const row of rows) most += counts.offsets[row + 1]! - counts.offsets[row]!;
  const offsets = new Int32Array(rows.length + 1);
  const indices = new Int32Array(most);
  const values = new Float32Array(most);
  const sums = new RowSums();
  let end = 0;
  rows.forEach((row, place) => {
    sums.count = 0;
    for (let at = counts.offsets[row]!; at < counts.offsets[row + 1]!; at++) {
      const feature = featureOf[counts.indices[at]!]!;
      if (feature !== UNKNOWN) sums.add(feature, counts.values[at]!);
    }
    weighRow(features, sums, counts.lengths[row]!, counts.numbers, row * width);
    for (let at = 0; at < sums.count; at++, end++) {
      indices[end] = sums.indices[at]!;
      values[end] = sums.values[at]!;
    }
    offsets[place + 1] = end;
  });
  return {
    rows: rows.length,
    columns: features.scales.length,
    offsets,
    indices: indices.subarray(0, end),
    values: values.subarray(0, end),
  };
}
