import { withRoom } from './with-room.ts';

/** A slot is a string's first four bytes, its next four, its length, and its id plus one. */
const SLOT = 4;
const INLINE_BYTES = 8;
const HEAD_MASKS = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1, -1, -1, -1, -1);
const NEXT_MASKS = Int32Array.of(0, 0, 0, 0, 0, 0xff, 0xffff, 0xffffff, -1);

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function hashOf(head: number, next: number, view: DataView, start: number, end: number): number {
  let hash = Math.imul(head, 0x9e3779b1) + Math.imul(next ^ (next >>> 15), 0x85ebca6b);
  for (let at = start + INLINE_BYTES; at < end; at += 4) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(Math.min(at, end - 4), true), 0xc2b2ae35);
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x27d4eb2f);
  return hash ^ (hash >>> 15);
}

/**
 * Numbers distinct byte strings from 0, in order of first sight, without decoding them. A Map would
 * need a string for every look-up. Here a string of up to eight bytes, as most words are, is found
 * with two loads from the input and one cache line of the table.
 */
export class ByteTable {
  size = 0;
  private slots = new Int32Array(1024 * SLOT);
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
    if (bytes !== this.source) {
      this.source = bytes;
      this.sourceView = viewOf(bytes);
    }
    if (start + INLINE_BYTES <= bytes.length) return this.find(this.sourceView, start, end);
    // Too near the end to load eight bytes: the pool always has room for that.
    const at = this.byteLength;
    this.stage(this.sourceView, start, end);
    return this.find(this.poolView, at, at + end - start);
  }

  text(id: number): string {
    return this.pool.toString('utf8', this.offsets[id], this.offsets[id + 1]);
  }

  private find(view: DataView, start: number, end: number): number {
    const { slots } = this;
    const length = end - start;
    const inline = Math.min(length, INLINE_BYTES);
    const head = view.getInt32(start, true) & HEAD_MASKS[inline]!;
    const next = view.getInt32(start + 4, true) & NEXT_MASKS[inline]!;
    const mask = slots.length - 1;
    let slot = (hashOf(head, next, view, start, end) << 2) & mask;
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== head || slots[slot + 1] !== next || slots[slot + 2] !== length) continue;
      const id = slots[slot + 3]! - 1;
      if (length <= INLINE_BYTES || this.hasTail(id, view, start, length)) return id;
    }
    slots[slot] = head;
    slots[slot + 1] = next;
    slots[slot + 2] = length;
    slots[slot + 3] = this.size + 1;
    return this.add(view, start, end);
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

  /** Copies a string to the pool's free end, where `add` may keep it. */
  private stage(view: DataView, start: number, end: number): void {
    const offset = this.byteLength;
    const needed = offset + end - start + INLINE_BYTES;
    if (needed > this.pool.length) {
      this.pool = Buffer.concat([this.pool], needed * 2);
      this.poolView = viewOf(this.pool);
    }
    const { pool } = this;
    for (let at = start; at < end; at++) pool[offset + at - start] = view.getUint8(at);
  }

  private add(view: DataView, start: number, end: number): number {
    this.stage(view, start, end);
    this.offsets = withRoom(this.offsets, this.size + 2);
    this.offsets[this.size + 1] = this.byteLength + end - start;
    if (++this.size * SLOT * 2 > this.slots.length) this.spread();
    return this.size - 1;
  }

  private spread(): void {
    const { slots: old, offsets, poolView } = this;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      const id = old[from + 3]! - 1;
      if (id < 0) continue;
      const length = old[from + 2]!;
      const start = length > INLINE_BYTES ? offsets[id]! : 0;
      let slot = (hashOf(old[from]!, old[from + 1]!, poolView, start, start + length) << 2) & mask;
      while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
      for (let field = 0; field < SLOT; field++) slots[slot + field] = old[from + field]!;
    }
  }
}
