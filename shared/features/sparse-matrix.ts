/**
 * Compressed sparse rows: row `r` holds `values[i]` in column `indices[i]`, for `i` from `offsets[r]`
 * up to `offsets[r + 1]`. A row has each column at most once, in no set order.
 */
export interface SparseMatrix {
  rows: number;
  columns: number;
  offsets: Int32Array;
  indices: Int32Array;
  values: Float32Array;
}
