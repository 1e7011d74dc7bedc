import { lengthFactor, type Features } from '../features/features.ts';
import { TermReader, type TextSink } from '../features/term-reader.ts';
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
    this.hashes = new Int32Array(SLOT << (32 - Math.clz32(vocabulary.length * 2)));
    this.weights = new Float32Array(this.hashes.buffer);
    for (let feature = 0; feature < vocabulary.length; feature++) {
      const slot = this.slotOf(vocabulary[feature]!);
      this.hashes[slot + 3] = vocabulary[feature]!;
      for (let label = 0; label < 3; label++) {
        this.weights[slot + label]! += weights[feature * 3 + label]! * scales[feature]!;
      }
    }
  }

  /** An unknown term gets an empty slot, whose weights are 0. */
  slotOf(hash: number): number {
    const { hashes } = this;
    const mask = hashes.length - 1;
    let slot = (hash << 2) & mask;
    while (hashes[slot + 3] !== hash && hashes[slot + 3] !== 0) slot = (slot + SLOT) & mask;
    return slot;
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
export class FoldedScorer implements TextSink {
  readonly wantsNames = false;
  private readonly reader: TermReader;
  private readonly table: WeightTable;
  private readonly intercepts: Float32Array;
  private readonly isNormed: boolean;
  private wordWeights = new Float32Array(1024 * SLOT);
  private readonly sums = new Float64Array(3);

  constructor({ settings }: Features, { intercepts }: LinearParameters, table: WeightTable) {
    this.reader = new TermReader(settings);
    this.table = table;
    this.intercepts = intercepts;
    this.isNormed = settings.norm === 'length';
  }

  score(texts: TextBatch, tokens: Tokens, i: number, probabilities: Float32Array): number {
    const { sums, intercepts } = this;
    sums[0] = sums[1] = sums[2] = 0;
    const length = this.reader.read(texts, tokens, i, this);
    const factor = this.isNormed ? lengthFactor(length) : 1;
    return softmax(
      intercepts[0]! + sums[0] * factor,
      intercepts[1]! + sums[1] * factor,
      intercepts[2]! + sums[2] * factor,
      probabilities,
      i * 3,
    );
  }

  addTerm(hash: number, value: number): void {
    this.add(this.table.weights, this.table.slotOf(hash), value);
  }

  addWord(word: number): void {
    const slot = word * SLOT;
    if (slot >= this.wordWeights.length || this.wordWeights[slot + 3] === 0) this.fold(word);
    this.add(this.wordWeights, slot, 1);
  }

  private add(weights: Float32Array, slot: number, value: number): void {
    const { sums } = this;
    sums[0]! += weights[slot]! * value;
    sums[1]! += weights[slot + 1]! * value;
    sums[2]! += weights[slot + 2]! * value;
  }

  private fold(word: number): void {
    const { sums } = this;
    const slot = word * SLOT;
    const [negative, neutral, positive] = [sums[0]!, sums[1]!, sums[2]!];
    sums[0] = sums[1] = sums[2] = 0;
    this.reader.readWord(word, this);
    const wordWeights = (this.wordWeights = withRoom(this.wordWeights, slot + SLOT));
    for (let label = 0; label < 3; label++) wordWeights[slot + label] = sums[label]!;
    wordWeights[slot + 3] = 1;
    sums[0] = negative;
    sums[1] = neutral;
    sums[2] = positive;
  }
}
