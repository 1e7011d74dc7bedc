import { withRoom } from '../text/with-room.ts';

/** One sparse row in the making: sums positive values by column, in order of first sight. */
export class RowSums {
  count = 0;
  indices = new Int32Array(256);
  values = new Float32Array(256);
  /** By column: its place in `indices`, if that place holds it. So nothing needs clearing. */
  private places = new Int32Array(1024);

  add(column: number, value: number): void {
    if (column >= this.places.length) this.places = withRoom(this.places, column + 1);
    const place = this.places[column]!;
    if (place < this.count && this.indices[place] === column) {
      this.values[place]! += value;
      return;
    }
    if (this.count === this.indices.length) {
      this.indices = withRoom(this.indices, this.count + 1);
      this.values = withRoom(this.values, this.count + 1);
    }
    this.places[column] = this.count;
    this.indices[this.count] = column;
    this.values[this.count++] = value;
  }
}
