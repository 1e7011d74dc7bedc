import { ByteTable } from '../text/byte-table.ts';
import type { TextBatch } from '../text/text-batch.ts';
import { withRoom } from '../text/with-room.ts';
import type { FeatureSettings } from './feature-settings.ts';
import { featureFinder, termFeatureCount, type Features } from './features.ts';
import { HashIndex, UNKNOWN } from './hash-index.ts';
import { RowReader } from './row-reader.ts';
import type { SparseMatrix } from './sparse-matrix.ts';

/** Rows by terms, with nothing fitted yet, so that every fold can start from the same counts. */
export interface TermCounts extends SparseMatrix {
  /** By term. */
  hashes: Int32Array;
  /** By row, in words. */
  lengths: Int32Array;
  /** At `row * numericColumns.length + column`; NaN where a cell has no number. */
  numbers: Float32Array;
}

/** A copy that worker threads can read without another. */
function shared<Array extends Int32Array | Float32Array>(array: Array, length: number): Array {
  const Type = array.constructor as new (buffer: SharedArrayBuffer) => Array;
  const copy = new Type(new SharedArrayBuffer(length * 4));
  copy.set(array.subarray(0, length));
  return copy;
}

/** Reads the training texts, once. */
export class TermCounter {
  private readonly reader: RowReader;
  private readonly terms = new HashIndex();
  /** Millions of names take a fraction of the memory as bytes. */
  private readonly names = new ByteTable();
  private readonly nameBytes = Buffer.alloc(1024);
  private nameIds = new Int32Array(1024);
  private commonestTerms = new WeakMap<Features, Int32Array>();
  private counts: TermCounts = {
    rows: 0,
    columns: 0,
    offsets: new Int32Array(1024),
    indices: new Int32Array(1024),
    values: new Float32Array(1024),
    hashes: new Int32Array(1024),
    lengths: new Int32Array(1024),
    numbers: new Float32Array(0),
  };

  constructor(settings: FeatureSettings) {
    this.reader = new RowReader(settings, (hash, name) => this.termOf(hash, name));
  }

  add(texts: TextBatch): void {
    const { counts, reader } = this;
    const { sums, numbers } = reader;
    counts.offsets = withRoom(counts.offsets, counts.rows + texts.count + 1);
    counts.lengths = withRoom(counts.lengths, counts.rows + texts.count);
    counts.numbers = withRoom(counts.numbers, (counts.rows + texts.count) * numbers.length);
    for (let i = 0; i < texts.count; i++) {
      counts.lengths[counts.rows] = reader.read(texts, i);
      counts.numbers.set(numbers, counts.rows * numbers.length);
      const start = counts.offsets[counts.rows]!;
      counts.indices = withRoom(counts.indices, start + sums.count);
      counts.values = withRoom(counts.values, start + sums.count);
      for (let at = 0; at < sums.count; at++) {
        counts.indices[start + at] = sums.indices[at]!;
        counts.values[start + at] = sums.values[at]!;
      }
      counts.offsets[++counts.rows] = start + sums.count;
    }
  }

  finish(): TermCounts {
    const { counts } = this;
    const { rows, columns, offsets } = counts;
    counts.indices = shared(counts.indices, offsets[rows]!);
    counts.values = shared(counts.values, offsets[rows]!);
    counts.offsets = shared(offsets, rows + 1);
    counts.hashes = shared(counts.hashes, columns);
    counts.lengths = shared(counts.lengths, rows);
    counts.numbers = shared(counts.numbers, rows * this.reader.numbers.length);
    return counts;
  }

  /** A numeric column's name, or a term's; for a bucket of hashed terms, the commonest one's. */
  featureName(features: Features, feature: number): string {
    const column = feature - termFeatureCount(features);
    if (column >= 0) return features.settings.numericColumns[column]!;
    if (!this.commonestTerms.has(features)) {
      this.commonestTerms.set(features, this.findCommonestTerms(features));
    }
    const term = this.commonestTerms.get(features)![feature]!;
    return term === UNKNOWN ? '' : this.names.text(this.nameIds[term]!);
  }

  private findCommonestTerms(features: Features): Int32Array {
    const { rows, columns, offsets, indices, hashes } = this.counts;
    const rowCounts = new Int32Array(columns);
    for (let at = 0; at < offsets[rows]!; at++) rowCounts[indices[at]!]!++;
    const featureOf = featureFinder(features);
    const commonest = new Int32Array(termFeatureCount(features)).fill(UNKNOWN);
    for (let term = 0; term < columns; term++) {
      const feature = featureOf(hashes[term]!);
      if (feature === UNKNOWN) continue;
      if (rowCounts[term]! > (rowCounts[commonest[feature]!] ?? 0)) commonest[feature] = term;
    }
    return commonest;
  }

  private termOf(hash: number, name: () => string): number {
    const known = this.terms.find(hash);
    if (known !== UNKNOWN) return known;
    const { counts, nameBytes } = this;
    const term = this.terms.add(hash);
    counts.hashes = withRoom(counts.hashes, ++counts.columns);
    counts.hashes[term] = hash;
    this.nameIds = withRoom(this.nameIds, counts.columns);
    this.nameIds[term] = this.names.intern(nameBytes, 0, nameBytes.write(name()));
    return term;
  }
}
