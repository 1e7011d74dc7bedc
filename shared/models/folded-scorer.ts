import { lengthFactor, type Features } from '../features/features.ts';
import { TermReader } from '../features/term-reader.ts';
import { WordTerms } from '../features/word-terms.ts';
import type { TextBatch } from '../text/text-batch.ts';
import { withRoom } from '../text/with-room.ts';
import type { Scores } from './model.ts';
import type { LinearParameters } from './parameters.ts';
import { softmax } from './row-scorer.ts';
import { SLOT, type WeightTable } from './weight-table.ts';

/** Whether a text's logits are a sum over its words, so that `FoldedScorer` can score it. */
export function isFoldable({ settings }: Features): boolean {
  const { counts, norm, hashBuckets, numericColumns } = settings;
  return counts === 'raw' && norm !== 'l2' && !hashBuckets && numericColumns.length === 0;
}

/**
 * Scores a linear model without building a row. The weights of all a word's terms (the word, its
 * character n-grams, its valences) are summed when it is first met, so a word then costs three
 * additions.
 */
export class FoldedScorer {
  private readonly reader: TermReader;
  private readonly terms: WordTerms;
  private readonly table: WeightTable;
  private readonly intercepts: Float32Array;
  private readonly isNormed: boolean;
  /** Those that a word has weights for; just '' unless the model is `perTarget`. */
  private readonly targets: string[];
  /** By word, 0 until it is met, then its first slot in `folded`: there is one for each target. */
  private slotByWord = new Int32Array(0);
  private folded = new Float32Array(1024 * SLOT);
  private foldedEnd = SLOT;
  /** Of the block's words. */
  private wordSlots = new Int32Array(0);

  constructor(
    features: Features,
    { intercepts }: LinearParameters,
    table: WeightTable,
    targets: string[],
  ) {
    const { settings } = features;
    this.reader = new TermReader(settings);
    this.terms = new WordTerms(settings, this.reader.pieces, false);
    this.table = table;
    this.intercepts = intercepts;
    this.isNormed = settings.norm === 'length';
    this.targets = settings.perTarget ? targets : [''];
  }

  score(texts: TextBatch, { labels, probabilities }: Scores): void {
    const { reader, table, targets } = this;
    for (let first = 0; first < texts.count;) {
      const count = reader.read(texts, first);
      this.findWordSlots(reader.wordOffsets[count]!);
      const gramSlots = table.findSlots(reader.grams, reader.gramOffsets[count]!);
      for (let text = 0; text < count; text++, first++) {
        const target = targets.length === 1 ? 0 : targets.indexOf(texts.targets[first]!);
        labels[first] = this.scoreText(text, target * SLOT, gramSlots, probabilities, first * 3);
      }
    }
  }

  private scoreText(
    text: number,
    targetOffset: number,
    gramSlots: Int32Array,
    probabilities: Float32Array,
    out: number,
  ): number {
    const { folded, wordSlots, intercepts } = this;
    const { wordOffsets, gramOffsets, lengths } = this.reader;
    const { weights } = this.table;
    let negative = 0;
    let neutral = 0;
    let positive = 0;
    for (let at = wordOffsets[text]!, end = wordOffsets[text + 1]!; at < end; at++) {
      const slot = (wordSlots[at]! + targetOffset) | 0;
      negative += folded[slot]!;
      neutral += folded[slot + 1]!;
      positive += folded[slot + 2]!;
    }
    for (let at = gramOffsets[text]!, end = gramOffsets[text + 1]!; at < end; at++) {
      const slot = gramSlots[at]!;
      negative += weights[slot]!;
      neutral += weights[slot + 1]!;
      positive += weights[slot + 2]!;
    }
    const factor = this.isNormed ? lengthFactor(lengths[text]!) : 1;
    return softmax(
      intercepts[0]! + negative * factor,
      intercepts[1]! + neutral * factor,
      intercepts[2]! + positive * factor,
      probabilities,
      out,
    );
  }

  private findWordSlots(count: number): void {
    const { terms, targets } = this;
    const { words, pieces } = this.reader;
    const slotByWord = (this.slotByWord = withRoom(this.slotByWord, pieces.texts.length * 2));
    const wordSlots = (this.wordSlots = withRoom(this.wordSlots, count));
    for (let at = 0; at < count; at++) wordSlots[at] = slotByWord[words[at]!]!;

    const termEnds: number[] = [];
    const unmet = wordSlots.subarray(0, count);
    terms.count = 0;
    for (let at = unmet.indexOf(0); at >= 0; at = unmet.indexOf(0, at + 1)) {
      const word = words[at]!;
      if (slotByWord[word] === 0) {
        slotByWord[word] = this.foldedEnd + termEnds.length * SLOT;
        for (const target of targets) {
          terms.add(word, target);
          termEnds.push(terms.count);
        }
      }
      wordSlots[at] = slotByWord[word]!;
    }
    this.fold(termEnds);
  }

  /** Sums each run of `terms` into the next slot. */
  private fold(termEnds: number[]): void {
    const { hashes, values, count } = this.terms;
    const { weights } = this.table;
    const slots = this.table.findSlots(hashes, count);
    const folded = (this.folded = withRoom(this.folded, this.foldedEnd + termEnds.length * SLOT));
    let start = 0;
    for (const end of termEnds) {
      for (let label = 0; label < 3; label++) {
        let sum = 0;
        for (let at = start; at < end; at++) sum += weights[slots[at]! + label]! * values[at]!;
        folded[this.foldedEnd + label] = sum;
      }
      this.foldedEnd += SLOT;
      start = end;
    }
  }
}
