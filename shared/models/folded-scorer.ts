import { lengthFactor, type Features } from '../features/features.ts';
import { TermReader, type TermSink } from '../features/term-reader.ts';
import type { TextBatch, Tokens } from '../text/text-batch.ts';
import { withRoom } from '../text/with-room.ts';
import type { LinearParameters } from './parameters.ts';
import { softmax } from './row-scorer.ts';

/** A slot is three weights and an integer: a term's hash, or for a word whether it is known yet. */
const SLOT = 4;

/** The weights of a linear model by term hash, each beside its hash and already scaled. */
export class WeightTable {
  readonly weights: Float32Array;
  private readonly hashes: Int32Array;

  constructor({ vocabulary, scales }: Features, { weights }: LinearParameters) {
    const hashes = new Int32Array(SLOT << (32 - Math.clz32(vocabulary.length * 1.5)));
    const scaled = new Float32Array(hashes.buffer);
    this.hashes = hashes;
    this.weights = scaled;
    for (let feature = 0; feature < vocabulary.length; feature++) {
      const slot = this.slotOf(vocabulary[feature]!);
      hashes[slot + 3] = vocabulary[feature]!;
      for (let label = 0; label < 3; label++) {
        scaled[slot + label] = weights[feature * 3 + label]! * scales[feature]!;
      }
    }
  }

  /** An unknown term gets an empty slot, whose weights are 0. */
  private slotOf(hash: number): number {
    const { hashes } = this;
    const mask = hashes.length - 1;
    let slot = (hash << 2) & mask;
    while (hashes[slot + 3] !== hash && hashes[slot + 3] !== 0) slot = (slot + SLOT) & mask;
    return slot;
  }

  /**
   * `slotOf` for many terms. Waiting for memory is most of what a look-up costs, so a first pass
   * with no branch to mispredict lets the processor wait for all of them at once.
   */
  findSlots(terms: Int32Array, count: number, slots: Int32Array): void {
    const { hashes } = this;
    const mask = hashes.length - 1;
    for (let at = 0; at < count; at++) slots[at] = hashes[((terms[at]! << 2) & mask) + 3]!;
    for (let at = 0; at < count; at++) slots[at] = this.slotOf(terms[at]!);
  }
}

/** Whether a text's logits are a sum over its words, so that `FoldedScorer` can score it. */
export function isFoldable({ settings }: Features): boolean {
  const { counts, norm, hashBuckets, numericColumns } = settings;
  return counts === 'raw' && norm !== 'l2' && !hashBuckets && numericColumns.length === 0;
}

/**
 * Scores a linear model without building a row. The weights of all a word's terms (the word, its
 * character n-grams, its valences) are summed when it is first met, so a word then costs three
 * additions. With `perTarget`, a scorer serves one target.
 */
export class FoldedScorer implements TermSink {
  private readonly reader: TermReader;
  private readonly table: WeightTable;
  private readonly intercepts: Float32Array;
  private readonly isNormed: boolean;
  private wordWeights = new Float32Array(1024 * SLOT);
  private slots = new Int32Array(0);
  /** The terms of the word that is being folded. */
  private terms = new Int32Array(256);
  private values = new Float32Array(256);
  private termCount = 0;

  constructor({ settings }: Features, { intercepts }: LinearParameters, table: WeightTable) {
    this.reader = new TermReader(settings, false);
    this.table = table;
    this.intercepts = intercepts;
    this.isNormed = settings.norm === 'length';
  }

  score(texts: TextBatch, tokens: Tokens, i: number, probabilities: Float32Array): number {
    const { reader, table, intercepts } = this;
    const length = reader.read(texts, tokens, i);
    const { words, wordCount, grams, gramCount } = reader;
    let { wordWeights } = this;
    let negative = 0;
    let neutral = 0;
    let positive = 0;
    for (let at = 0; at < wordCount; at++) {
      const slot = words[at]! * SLOT;
      if (slot >= wordWeights.length || wordWeights[slot + 3] === 0) {
        wordWeights = this.fold(words[at]!);
      }
      negative += wordWeights[slot]!;
      neutral += wordWeights[slot + 1]!;
      positive += wordWeights[slot + 2]!;
    }
    const { weights } = table;
    const slots = this.slotsOf(grams, gramCount);
    for (let at = 0; at < gramCount; at++) {
      const slot = slots[at]!;
      negative += weights[slot]!;
      neutral += weights[slot + 1]!;
      positive += weights[slot + 2]!;
    }
    const factor = this.isNormed ? lengthFactor(length) : 1;
    return softmax(
      intercepts[0]! + negative * factor,
      intercepts[1]! + neutral * factor,
      intercepts[2]! + positive * factor,
      probabilities,
      i * 3,
    );
  }

  addTerm(hash: number, value: number): void {
    if (this.termCount === this.terms.length) {
      this.terms = withRoom(this.terms, this.termCount + 1);
      this.values = withRoom(this.values, this.termCount + 1);
    }
    this.terms[this.termCount] = hash;
    this.values[this.termCount++] = value;
  }

  private slotsOf(terms: Int32Array, count: number): Int32Array {
    if (count > this.slots.length) this.slots = new Int32Array(terms.length);
    this.table.findSlots(terms, count, this.slots);
    return this.slots;
  }

  private fold(word: number): Float32Array<ArrayBuffer> {
    this.termCount = 0;
    this.reader.readWord(word, this);
    const { terms, values, termCount } = this;
    const { weights } = this.table;
    const slots = this.slotsOf(terms, termCount);
    const slot = word * SLOT;
    if (slot >= this.wordWeights.length) this.wordWeights = withRoom(this.wordWeights, slot + SLOT);
    for (let label = 0; label < 3; label++) {
      let sum = 0;
      for (let at = 0; at < termCount; at++) sum += weights[slots[at]! + label]! * values[at]!;
      this.wordWeights[slot + label] = sum;
    }
    this.wordWeights[slot + 3] = 1;
    return this.wordWeights;
  }
}
