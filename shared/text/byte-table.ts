import { withRoom } from './with-room.ts';

/** A slot is a string's first four bytes, its next four, its length, and its id plus one. */
const SLOT = 4;
const INLINE_BYTES = 8;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function hashOfHead(head: number, next: number): number {
  const hash = Math.imul(head ^ (head >>> 15) ^ Math.imul(next, 0x85ebca6b), 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 16), 0x27d4eb2f);
}

function hashWithTail(hashSoFar: number, view: DataView, start: number, end: number): number {
  let hash = hashSoFar;
  for (let at = start + INLINE_BYTES; at < end; at += 4) {
    hash = hashOfHead(hash, view.getInt32(Math.min(at, end - 4), true));
  }
  return hash;
}

/**
 * Numbers distinct byte strings from 0, in order of first sight, without decoding them. A Map would
 * need a string for every look-up. Here a string of up to eight bytes, as most words are, is found
 * with two loads from the input and one cache line of the table.
 */
export class ByteTable {
  size = 0;
  private slots = new Int32Array(1024 * SLOT);
  /** A hash's high bits, which are its best, choose the slot. */
  private shift = 32 - 10;
  /** At `n + 4`: the mask that keeps the first `n` of four bytes, for `n` from -4 to 8. */
  private readonly masks = Int32Array.of(0, 0, 0, 0, 0, 0xff, 0xffff, 0xffffff, -1, -1, -1, -1, -1);
  private offsets = new Int32Array(1024);
  private pool = Buffer.alloc(8192);
  private poolView = viewOf(this.pool);
  private source: Uint8Array = this.pool;
  private sourceView = this.poolView;

  /** The bytes that all the strings take together. */
  get byteLength(): number {
    return this.offsets[this.size]!;
  }

  intern(bytes: Uint8Array, start: number, end: number): number {
    if (bytes !== this.source || start + INLINE_BYTES > bytes.length) {
      return this.internUnviewed(bytes, start, end);
    }
    const { slots, masks, sourceView: view } = this;
    const length = end - start;
    const inline = length < INLINE_BYTES ? length : INLINE_BYTES;
    const head = view.getInt32(start, true) & masks[inline + 4]!;
    const next = view.getInt32(start + 4, true) & masks[inline]!;
    let hash = hashOfHead(head, next);
    if (length > INLINE_BYTES) hash = hashWithTail(hash, view, start, end);
    const mask = slots.length - 1;
    let slot = (hash >>> this.shift) << 2;
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== head || slots[slot + 1] !== next || slots[slot + 2] !== length) continue;
      const id = slots[slot + 3]! - 1;
      if (length <= INLINE_BYTES || this.hasTail(id, view, start, length)) return id;
    }
    return this.add(slot, head, next, start, end);
  }

  text(id: number): string {
    return this.pool.toString('utf8', this.offsets[id], this.offsets[id + 1]);
  }

  private internUnviewed(bytes: Uint8Array, start: number, end: number): number {
    if (start + INLINE_BYTES > bytes.length) {
      const padded = Buffer.concat([bytes.subarray(start)], INLINE_BYTES);
      return this.internUnviewed(padded, 0, end - start);
    }
    this.source = bytes;
    this.sourceView = viewOf(bytes);
    return this.intern(bytes, start, end);
  }

  private hasTail(id: number, view: DataView, start: number, length: number): boolean {
    const offset = this.offsets[id]!;
    for (let done = INLINE_BYTES; done < length; done += 4) {
      const at = Math.min(done, length - 4);
      if (view.getInt32(start + at, true) !== this.poolView.getInt32(offset + at, true)) {
        return false;
      }
    }
    return true;
  }

  private add(slot: number, head: number, next: number, start: number, end: number): number {
    const offset = this.byteLength;
    const length = end - start;
    if (offset + length > this.pool.length) {
      this.pool = Buffer.concat([this.pool], (offset + length) * 2);
      this.poolView = viewOf(this.pool);
    }
    const { pool, source, slots } = this;
    for (let at = 0; at < length; at++) pool[offset + at] = source[start + at]!;
    slots[slot] = head;
    slots[slot + 1] = next;
    slots[slot + 2] = length;
    slots[slot + 3] = ++this.size;
    if (this.size === this.offsets.length) this.offsets = withRoom(this.offsets, this.size + 1);
    this.offsets[this.size] = offset + length;
    if (this.size * SLOT * 2 > slots.length) this.spread();
    return this.size - 1;
  }

  private spread(): void {
    const { slots: old, offsets, poolView } = this;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 1;
    this.shift--;
    for (let from = 0; from < old.length; from += SLOT) {
      const id = old[from + 3]! - 1;
      if (id < 0) continue;
      let hash = hashOfHead(old[from]!, old[from + 1]!);
      if (old[from + 2]! > INLINE_BYTES) {
        hash = hashWithTail(hash, poolView, offsets[id]!, offsets[id + 1]!);
      }
      let slot = (hash >>> this.shift) << 2;
      while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
      for (let field = 0; field < SLOT; field++) slots[slot + field] = old[from + field]!;
    }
  }
}
