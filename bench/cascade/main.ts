// Accuracy against speed, from the default model alone to the transformer alone, on one thread.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { MINILM_FOLDER, readValidation } from '../../scripts/minilm/files.ts';
import { installOnnxRuntime } from '../../scripts/onnx-runtime.ts';
import { scoreOf } from '../../shared/learning/metrics.ts';
import { cascadeModel } from '../../shared/models/cascade.ts';
import { loadModel } from '../../shared/models/load-model.ts';
import { createScores, type Model } from '../../shared/models/model.ts';
import { TextBatch } from '../../shared/text/text-batch.ts';
import { plot, type Point } from './plot.ts';

/**
 * A threshold is set by the share of tweets that it passes on, and so by speed alone: no label has
 * a say in it. A quarter is the one to quote, as it should be three times as fast with room to spare.
 */
const SHARES_PASSED_ON = [0.1, 0.25, 0.5, 0.75];

const { values } = parseArgs({
  options: {
    model: { type: 'string', default: MINILM_FOLDER },
    plot: { type: 'string', default: join(import.meta.dirname, '../../docs/images/cascade.svg') },
  },
});
if (!existsSync(values.model)) {
  throw new Error(`There is no model at ${values.model}. Run npm run train:minilm first.`);
}
process.env['NODE_PATH'] = installOnnxRuntime();
const { texts, gold } = await readValidation();
const [first, second] = [await loadModel('default'), await loadModel(values.model, { threads: 1 })];

// This pass also warms the default model up.
const own = createScores(texts.length);
await first.score(TextBatch.of(texts), own);
const confidences = Array.from(own.labels, (label, text) => own.probabilities[text * 3 + label]!);
confidences.sort((a, b) => a - b);

async function measured(name: string, model: Model, passedOn: number): Promise<Point> {
  const scores = createScores(texts.length);
  const batch = TextBatch.of(texts);
  const startMs = performance.now();
  await model.score(batch, scores);
  const tweetsPerSecond = (1000 * texts.length) / (performance.now() - startMs);
  const predictions = { gold, labels: scores.labels };
  const [accuracy, macroRecall] = [
    scoreOf(predictions, 'accuracy'),
    scoreOf(predictions, 'macroRecall'),
  ];
  return { name, passedOn, accuracy, macroRecall, tweetsPerSecond };
}

const points = [await measured(first.info.name, first, 0)];
for (const share of SHARES_PASSED_ON) {
  const threshold = Number(confidences[Math.floor(share * texts.length)]!.toFixed(2));
  const passedOn = confidences.filter((confidence) => confidence < threshold).length / texts.length;
  points.push(
    await measured(`--cascade ${threshold}`, cascadeModel(first, second, threshold), passedOn),
  );
}
const alone = await measured(second.info.name, second, 1);
points.push(alone);

const percent = (share: number): number => Number((100 * share).toFixed(1));
console.table(
  points.map(({ name, passedOn, accuracy, macroRecall, tweetsPerSecond }) => ({
    model: name,
    'passed on %': percent(passedOn),
    'accuracy %': percent(accuracy),
    'macro-recall %': percent(macroRecall),
    'tweets/s': Math.round(tweetsPerSecond),
    'times as fast': Number((tweetsPerSecond / alone.tweetsPerSecond).toFixed(1)),
  })),
);
mkdirSync(dirname(values.plot), { recursive: true });
writeFileSync(values.plot, plot(points));
console.log(`Wrote ${values.plot}`);
