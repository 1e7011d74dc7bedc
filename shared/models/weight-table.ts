import type { Features } from '../features/features.ts';
import { withRoom } from '../text/with-room.ts';
import type { LinearParameters } from './parameters.ts';

/** A slot is three weights and a term's hash. */
export const SLOT = 4;

/** 128 KB, which stays in the processor's cache as the table itself cannot. */
const FILTER_BITS = 20;

/** The weights of a linear model by term hash, each beside its hash and already scaled. */
export class WeightTable {
  readonly weights: Float32Array;
  private readonly hashes: Int32Array;
  private readonly mask: number;
  /** A bit that is set for every known term, and for few others. */
  private readonly filter = new Int32Array(1 << (FILTER_BITS - 5));
  private slots = new Int32Array(0);
  private candidates = new Int32Array(0);

  constructor({ vocabulary, scales }: Features, { weights }: LinearParameters) {
    this.mask = (SLOT << (32 - Math.clz32(vocabulary.length * 1.5))) - 1;
    // With one slot more, which stays empty.
    const hashes = (this.hashes = new Int32Array(this.mask + 1 + SLOT));
    const scaled = (this.weights = new Float32Array(hashes.buffer));
    for (let feature = 0; feature < vocabulary.length; feature++) {
      const hash = vocabulary[feature]!;
      const slot = this.slotOf(hash);
      hashes[slot + 3] = hash;
      this.filter[hash >>> (37 - FILTER_BITS)]! |= 1 << hash;
      for (let label = 0; label < 3; label++) {
        scaled[slot + label] = weights[feature * 3 + label]! * scales[feature]!;
      }
    }
  }

  /**
   * Where in `weights` each term's are; an unknown term gets an empty slot. Waiting for memory is
   * most of what a look-up costs, so the filter spares most unknown terms theirs, and a loop with no
   * branch lets the processor wait for the rest at once. Valid until the next call.
   */
  findSlots(terms: Int32Array, count: number): Int32Array {
    const { hashes, mask, filter } = this;
    const slots = (this.slots = withRoom(this.slots, count));
    const candidates = (this.candidates = withRoom(this.candidates, count));
    slots.fill(mask + 1, 0, count);
    let found = 0;
    for (let at = 0; at < count; at++) {
      const hash = terms[at]!;
      candidates[found] = at;
      found += (filter[hash >>> (37 - FILTER_BITS)]! >> hash) & 1;
    }
    for (let next = 0; next < found; next++) {
      const at = candidates[next]!;
      slots[at] = hashes[((terms[at]! << 2) & mask) + 3]!;
    }
    for (let next = 0; next < found; next++) {
      const at = candidates[next]!;
      slots[at] = this.slotOf(terms[at]!);
    }
    return slots;
  }

  private slotOf(hash: number): number {
    const { hashes, mask } = this;
    let slot = (hash << 2) & mask;
    while (hashes[slot + 3] !== hash && hashes[slot + 3] !== 0) slot = (slot + SLOT) & mask;
    return slot;
  }
}
