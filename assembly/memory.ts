// Addresses are plain integers here. Nothing is ever freed: a word table that is full is dropped
// whole, with its instance.

/** Room after every region, so that a vector may be loaded from its last byte. */
const PADDING = 16;

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

export function intAt(start: i32, index: i32): i32 {
  return load<i32>(start + (index << 2));
}

export function setInt(start: i32, index: i32, value: i32): void {
  store<i32>(start + (index << 2), value);
}

/** Zeroed, as all fresh memory is. A page costs nothing until it is touched. */
export function allocate(bytes: i32): i32 {
  return i32(heap.alloc(bytes + PADDING));
}

/** Memory that can grow, and moves when it does. */
export class Region {
  start: i32;

  constructor(public bytes: i32) {
    this.start = allocate(bytes);
  }

  reserve(bytes: i32): i32 {
    if (bytes > this.bytes) this.grow(max(bytes, this.bytes * 2));
    return this.start;
  }

  private grow(bytes: i32): void {
    const start = allocate(bytes);
    memory.copy(start, this.start, this.bytes);
    this.start = start;
    this.bytes = bytes;
  }
}

const MASKS = allocate(32);
memory.fill(MASKS, 0xff, 16);

/** The `length` bytes from `start`, or the first sixteen of them, followed by zeros. */
export function headOf(start: i32, length: i32): v128 {
  return v128.and(v128.load(start), v128.load(MASKS + 16 - min(length, 16)));
}

/** A region of 32-bit numbers. */
export class Ints {
  private region: Region = new Region(1 << 20);

  get start(): i32 {
    return this.region.start;
  }

  reserve(count: i32): i32 {
    return this.region.reserve(count * 4);
  }

  at(index: i32): i32 {
    return intAt(this.region.start, index);
  }

  /** Makes room, if it must. */
  put(index: i32, value: i32): void {
    setInt(this.reserve(index + 1), index, value);
  }
}
