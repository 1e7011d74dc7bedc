import { allocate, headOf, intAt, Region, setInt } from './memory';

/** An entry is a string's id, a value that the table's owner may set, its length, and its bytes. */
export const ID = 0;
export const VALUE = 1;
export const LENGTH = 2;
export const HEADER_BYTES = 12;

const ARENA_BYTES = 1 << 20;
const FIRST_FACTOR = (i64(0x1e3779b9) << 32) | 0x7f4a7c15;
const SECOND_FACTOR = (i64(0x42b2ae3d) << 32) | 0x27d4eb4f;

export function hashOfHead(head: v128): u32 {
  const mixed = (i64x2.extract_lane(head, 0) * FIRST_FACTOR) ^ i64x2.extract_lane(head, 1);
  return u32(((mixed ^ (mixed >>> 29)) * SECOND_FACTOR) >>> 32);
}

export function hashOf(start: i32, length: i32): u32 {
  let hash: u32 = 0;
  for (let done = 0; done < length; done += 16) {
    hash = rotl(hash, 5) * 31 + hashOfHead(headOf(start + done, length - done));
  }
  return hash;
}

function holds(entry: i32, start: i32, length: i32): bool {
  if (intAt(entry, LENGTH) !== length) return false;
  for (let done = 0; done < length; done += 16) {
    const kept = headOf(entry + HEADER_BYTES + done, length - done);
    if (v128.any_true(v128.xor(kept, headOf(start + done, length - done)))) return false;
  }
  return true;
}

/** Numbers distinct byte strings from 0, in order of first sight. */
export class StringTable {
  size: i32 = 0;
  /** Of all the strings together. */
  bytes: i32 = 0;
  /** Pairs of a hash and an entry. */
  private slots: i32 = allocate(8 << 12);
  private mask: i32 = (1 << 12) - 1;
  private entries: Region = new Region(4 << 20);
  private free: i32 = 0;
  private arenaEnd: i32 = 0;

  entry(id: i32): i32 {
    return intAt(this.entries.start, id);
  }

  /** The entry that a look-up of `hash` tries first, or 0. */
  firstTry(hash: u32): i32 {
    return intAt(this.slots, (hash & this.mask) * 2 + 1);
  }

  /** The entry of a string, which is added if it is new. */
  intern(start: i32, length: i32, hash: u32): i32 {
    let slot: i32 = hash & this.mask;
    for (let entry = this.firstTry(slot); entry !== 0; entry = this.firstTry(slot)) {
      if (u32(intAt(this.slots, slot * 2)) === hash && holds(entry, start, length)) return entry;
      slot = (slot + 1) & this.mask;
    }
    const entry = this.add(start, length);
    setInt(this.slots, slot * 2, hash);
    setInt(this.slots, slot * 2 + 1, entry);
    if (this.size * 3 > this.mask * 2) this.spread();
    return entry;
  }

  private add(start: i32, length: i32): i32 {
    if (this.free + HEADER_BYTES + length > this.arenaEnd) {
      this.free = allocate(ARENA_BYTES);
      this.arenaEnd = this.free + ARENA_BYTES;
    }
    const entry = this.free;
    this.free += (HEADER_BYTES + length + 3) & ~3;
    setInt(entry, ID, this.size);
    setInt(entry, VALUE, 0);
    setInt(entry, LENGTH, length);
    // What is copied past the end is written over by the next entry.
    for (let done = 0; done < length; done += 16) {
      v128.store(entry + HEADER_BYTES + done, v128.load(start + done));
    }
    setInt(this.entries.reserve((this.size + 1) * 4), this.size++, entry);
    this.bytes += length;
    return entry;
  }

  private spread(): void {
    const old = this.slots;
    const oldMask = this.mask;
    this.mask = oldMask * 2 + 1;
    this.slots = allocate((this.mask + 1) * 8);
    for (let from = 0; from <= oldMask; from++) {
      if (intAt(old, from * 2 + 1) === 0) continue;
      let slot = intAt(old, from * 2) & this.mask;
      while (this.firstTry(slot) !== 0) slot = (slot + 1) & this.mask;
      store<i64>(this.slots + slot * 8, load<i64>(old + from * 8));
    }
  }
}
