export const UNKNOWN = -1;

/** Numbers 32-bit hashes from 0. A Map would hold only 16 million, in several times the memory. */
export class HashIndex {
  size = 0;
  /** Pairs of a hash and its number plus one. */
  private slots: Int32Array;

  constructor(hashes: Int32Array = new Int32Array()) {
    this.slots = new Int32Array(8 << (32 - Math.clz32(hashes.length >> 1)));
    for (let at = 0; at < hashes.length; at++) this.add(hashes[at]!);
  }

  find(hash: number): number {
    return this.slots[this.slotOf(hash) + 1]! - 1;
  }

  /** `hash` must be new. */
  add(hash: number): number {
    this.place(hash, ++this.size);
    if (this.size * 4 > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(old.length * 2);
      for (let at = 0; at < old.length; at += 2) {
        if (old[at + 1] !== 0) this.place(old[at]!, old[at + 1]!);
      }
    }
    return this.size - 1;
  }

  private place(hash: number, value: number): void {
    const slot = this.slotOf(hash);
    this.slots[slot] = hash;
    this.slots[slot + 1] = value;
  }

  private slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & mask;
    return slot;
  }
}
