import { expect, it } from 'vitest';
import { cascadeModel } from '../../shared/models/cascade.ts';
import { createScores, NEGATIVE, POSITIVE } from '../../shared/models/model.ts';
import type { Model, ModelInfo } from '../../shared/models/model.ts';
import { TextBatch } from '../../shared/text/text-batch.ts';

/** Always answers `label`, as surely as the number that the text spells. */
function modelOf(label: number, info: Partial<ModelInfo> = {}): Model & { seen: string[] } {
  const seen: string[] = [];
  return {
    seen,
    info: { name: `m${label}`, kind: 'sentiment', probabilistic: true, columns: [], ...info },
    score(texts, { labels, probabilities }) {
      for (let text = 0; text < texts.count; text++) {
        seen.push(`${texts.text(text)} on ${texts.targets[text]}`);
        labels[text] = label;
        probabilities[text * 3 + label] = Number(texts.text(text));
      }
    },
  };
}

it('asks the second model about the unsure texts alone, and keeps the order', async () => {
  const second = modelOf(POSITIVE);
  const scores = createScores(4);
  const texts = TextBatch.of(['1', '0.5', '0.75', '0.625'], { targets: ['a', 'b', 'c', 'd'] });

  await cascadeModel(modelOf(NEGATIVE), second, 0.75).score(texts, scores);

  expect(second.seen).toEqual(['0.5 on b', '0.625 on d']);
  expect([...scores.labels]).toEqual([NEGATIVE, POSITIVE, NEGATIVE, POSITIVE]);
  expect([...scores.probabilities]).toEqual([1, 0, 0, 0, 0, 0.5, 0.75, 0, 0, 0, 0, 0.625]);
});

it('is named after both models, and knows the targets that both know', () => {
  const first = modelOf(NEGATIVE, { kind: 'stance', targets: ['biden', 'trump'] });
  const second = modelOf(POSITIVE, { kind: 'stance', targets: ['harris', 'trump'] });
  expect(cascadeModel(first, second, 0.5).info).toMatchObject({
    name: 'm0+m2',
    targets: ['trump'],
  });
});

it.each<[Partial<ModelInfo>, string]>([
  [{ probabilistic: false }, 'm2 does not say how sure it is'],
  [{ kind: 'stance' }, 'one tells sentiment and the other stance'],
  [{ columns: ['candidate'] }, 'm2 reads more than the text'],
])('refuses a second model with %j', (info, reason) => {
  expect(() => cascadeModel(modelOf(NEGATIVE), modelOf(POSITIVE, info), 0.5)).toThrow(reason);
});
