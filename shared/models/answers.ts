import type { TextBatch } from '../text/text-batch.ts';
import { createScores, labelNames, type LABELS, type Model, type STANCE_LABELS } from './model.ts';

/** A text's score as people and other programs read it. */
export interface Answer {
  label: (typeof LABELS)[number] | (typeof STANCE_LABELS)[number];
  /** By label, to four places. A lexicon gives none. */
  probabilities?: Record<string, number>;
}

export async function answersTo(model: Model, texts: TextBatch): Promise<Answer[]> {
  const scores = createScores(texts.count);
  await model.score(texts, scores);
  const names = labelNames(model.info.kind) as readonly Answer['label'][];
  return Array.from(scores.labels, (label, text) => {
    if (!model.info.probabilistic) return { label: names[label]! };
    const probabilities: Record<string, number> = {};
    names.forEach((name, at) => {
      probabilities[name] = Math.round(scores.probabilities[text * 3 + at]! * 1e4) / 1e4;
    });
    return { label: names[label]!, probabilities };
  });
}
