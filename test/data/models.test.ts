import { expect, test } from 'vitest';
import { labelledData, pStance } from '../../scripts/labelled-data.ts';
import { evaluate } from '../../shared/learning/evaluate.ts';
import { loadModel } from '../../shared/models/load-model.ts';

test('the default model has a macro-recall of 70 on the validation split', async () => {
  const examples = await labelledData('semeval-val.csv');
  const { macroRecall } = await evaluate(await loadModel('default'), examples);
  expect(macroRecall).toBeGreaterThanOrEqual(0.7);
});

test.each(['gop-debate.csv', 'sentiment140/manual-test.csv'])(
  'the default model beats the lexicons on %s',
  async (file) => {
    const examples = await labelledData(file);
    const ours = await evaluate(await loadModel('default'), examples);
    for (const lexicon of ['textblob', 'afinn']) {
      const theirs = await evaluate(await loadModel(lexicon), examples);
      expect(ours.macroRecall).toBeGreaterThan(theirs.macroRecall);
      expect(ours.accuracy).toBeGreaterThan(theirs.accuracy);
    }
  },
);

test.each(['trump', 'biden'])(
  'the stance model has a macro-F1 of 77 towards %s',
  async (target) => {
    const { macroF1 } = await evaluate(await loadModel('stance'), await pStance('test', [target]));
    expect(macroF1).toBeGreaterThanOrEqual(0.77);
  },
);
